// The whole working of a price list, so that a customer can follow it with a pocket calculator.
import { Decimal, germanNumber } from '../../../domain/decimal.ts';
import type { PricePair } from '../../../domain/pricing/comparison.ts';
import {
  type ComputedPrice,
  germanPrice,
  valueIn,
} from '../../../domain/pricing/computed-price.ts';
import { isNumber } from '../../../domain/terms/formula.ts';
import { type Block, paragraph, subheading } from '../letter.ts';
import { cited } from './citation.ts';
import { bandOf, figureTable, perPrices, sinceText } from './price-blocks.ts';
import { contributionTable } from './price-change.ts';

const PLACES_SHOWN = 6;
const FUNCTION_WORDS: Readonly<Record<string, string>> = {
  round: 'gerundet',
  trunc: 'abgeschnitten',
  ceil: 'aufgerundet',
  min: 'Minimum',
  max: 'Maximum',
};

export const workingBlocks = perPrices(({ prices }) =>
  groupsOf(prices).flatMap((group) => {
    const lines = group.map(({ now }) => now);
    const [first] = lines;
    if (!first) return [];
    const title = lines.length > 1 ? first.componentName : first.name;
    const intro = `Nach ${cited(first.clause)}, Stand ${sinceText(lines)}:`;
    if (first.inputs.length === 0 && isNumber(first.formula)) {
      const fixed = lines.flatMap(({ name, net, unit, limits }) => [
        `${name}: ${germanPrice(net, unit)}`,
        ...limits,
      ]);
      return [subheading(title), paragraph([intro, ...fixed].join('\n'))];
    }
    return [
      subheading(title),
      paragraph([intro, ...formulas(first)].join('\n')),
      ...inputTable(first, lines),
      ...sums(first, lines),
      ...contributionTable(group),
    ];
  }),
);

/** Bands that share their formula and their inputs are explained once. */
function groupsOf(prices: readonly PricePair[]): PricePair[][] {
  const groups = new Map<string, PricePair[]>();
  for (const pair of prices) {
    const { component, inputs, since } = pair.now;
    const shape = [...formulas(pair.now), since];
    const key = JSON.stringify([component, shape, inputs.map(({ name, value }) => [name, value])]);
    groups.set(key, [...(groups.get(key) ?? []), pair]);
  }
  return [...groups.values()];
}

function formulas(line: ComputedPrice): string[] {
  const { component, formula, cap, floor, thresholdPercent } = line;
  return [
    `${component} = ${germanFormula(formula)}`,
    ...partialFormulas(line).map(([name, text]) => `${name} = ${germanFormula(text)}`),
    cap && `Obergrenze: ${germanFormula(cap)}`,
    floor && `Untergrenze: ${germanFormula(floor)}`,
    thresholdPercent && `Eine Änderung unter ${germanNumber(thresholdPercent)} % unterbleibt.`,
  ].filter((text) => typeof text === 'string');
}

function inputTable(
  { inputs, definitions }: ComputedPrice,
  lines: readonly ComputedPrice[],
): Block[] {
  const agreed = Object.entries(definitions)
    .filter(([name, text]) => isNumber(text) && lines.every((it) => it.definitions[name] === text))
    .map(([name, text]) => [name, 'laut Vertrag', shortened(text)])
    .sort();
  const read = inputs.map(({ name, label, baseOf, value, origin }) => [
    name,
    `${baseOf ? `Basiswert von ${baseOf}` : label}: ${origin}`,
    shortened(value),
  ]);
  const rows = [...agreed, ...read];
  return rows.length === 0 ? [] : [figureTable(['Größe', 'Bedeutung', 'Wert'], rows, 2)];
}

/** Bands that differ only in plain numbers are one sum and a table. */
function sums(first: ComputedPrice, lines: readonly ComputedPrice[]): Block[] {
  const isPlain = lines.every((line) => partialFormulas(line).length + line.limits.length === 0);
  if (lines.length === 1 || !isPlain)
    return lines.map((line) => paragraph(sum(line, lines.length > 1)));
  const own = Object.keys(first.definitions).sort();
  const filledIn = germanFormula(first.formula, (symbol) =>
    own.includes(symbol) ? symbol : valueOf(first, symbol),
  );
  const rows = lines.map((line) => [
    bandOf(line),
    ...own.map((symbol) => valueOf(line, symbol)),
    shortened(line.exact.toFixed()),
    germanPrice(line.net, line.unit),
  ]);
  return [
    paragraph(`${first.component} = ${filledIn}`),
    figureTable(['Stufe', ...own, 'ungerundet', 'Preis'], rows),
  ];
}

function valueOf(line: ComputedPrice, symbol: string): string {
  const given =
    line.inputs.find(({ name }) => name === symbol)?.value ?? line.definitions[symbol] ?? '';
  return shortened(/^-?[\d.]+$/.test(given) ? given : valueIn(line, symbol).toFixed());
}

function sum(line: ComputedPrice, isNamed: boolean): string {
  const { name, formula, exact, places, unit, limits } = line;
  const filledIn = (text: string): string => germanFormula(text, (symbol) => valueOf(line, symbol));
  const rounded = germanPrice(exact.toFixed(places), unit);
  const result =
    exact.dp() > places ? `${shortened(exact.toFixed())}, gerundet ${rounded}` : rounded;
  const parts = partialFormulas(line).map(
    ([symbol, text]) => `${symbol} = ${filledIn(text)} = ${valueOf(line, symbol)}`,
  );
  const whole = `${isNamed ? name : line.component} = ${filledIn(formula)} = ${result}`;
  return [...parts, whole, ...limits].join('\n');
}

function partialFormulas({ definitions }: ComputedPrice): [string, string][] {
  return Object.entries(definitions)
    .filter(([, text]) => !isNumber(text))
    .sort(([a], [b]) => a.localeCompare(b));
}

/** With a decimal comma, × and a semicolon between a function's values. */
function germanFormula(formula: string, nameAs = (name: string): string => name): string {
  return formula
    .replace(/\s+/g, ' ')
    .replace(/\p{L}[\p{L}\d_]*(?: ?\()?|[\d.]+|[*,-]/gu, (token) => {
      if (token.endsWith('(')) return `${FUNCTION_WORDS[token.slice(0, -1).trim()]}(`;
      if (/^\p{L}/u.test(token)) return nameAs(token);
      return { '*': '×', ',': ';', '-': '−' }[token] ?? germanNumber(token);
    });
}

function shortened(value: string): string {
  const number = new Decimal(value);
  if (number.dp() <= PLACES_SHOWN) return germanNumber(value);
  return `${germanNumber(number.toFixed(PLACES_SHOWN, Decimal.ROUND_DOWN))}…`;
}
