// Why a price moved: each index's contribution, and the fuel share.
import { germanDate } from '../../../domain/calendar/german.ts';
import { Decimal, germanNumber } from '../../../domain/decimal.ts';
import type { Input } from '../../../domain/pricing/approved-price.ts';
import {
  compare,
  type Comparison,
  type Contribution,
  type PricePair,
} from '../../../domain/pricing/comparison.ts';
import { germanPrice } from '../../../domain/pricing/computed-price.ts';
import { CO2_PRICE } from '../../../domain/terms/price-rules.ts';
import { type Block, heading, paragraph } from '../letter.ts';
import { bandOf, figureTable, perPrices, signed } from './price-blocks.ts';

export const FUEL_SHARE_HEADING = 'Anteil der Brennstoffkosten';
export const FUEL_SHARE_BASIS = 'Diese Angabe verlangt § 24 Abs. 4 Satz 3 AVBFernwärmeV.';

type Compared = PricePair & Comparison;

/** A single price gets a row for each cause, and the bands of one price a row each. */
export function contributionTable(group: readonly PricePair[]): Block[] {
  const compared = group.map((pair) => ({ ...pair, ...compare(pair) }));
  const [first] = compared;
  if (!first || !compared.some(hasCauses)) return [];
  if (compared.length === 1) {
    const rows = first.contributions.map(({ label }, row) => [label, amountsOf(first)[row] ?? '']);
    return [
      figureTable(
        ['Woher die Änderung kommt', first.now.unit],
        [
          [first.fromLabel, germanNumber(first.from)],
          ...rows,
          ['Neuer Preis', germanNumber(first.now.net)],
        ],
      ),
    ];
  }
  const symbols = first.contributions.flatMap(({ symbol }) => symbol ?? []);
  const rows = compared.map((band) => {
    const indexed = {
      ...band,
      contributions: band.contributions.filter(
        ({ symbol }, row, all) => symbol ?? row === all.length - 1,
      ),
    };
    return [
      bandOf(band.now),
      germanNumber(band.from),
      ...amountsOf(indexed),
      germanNumber(band.now.net),
    ];
  });
  return [
    paragraph('Woher die Änderung kommt:'),
    figureTable(['Stufe', first.fromLabel, ...symbols, 'Rest', 'Neuer Preis'], rows),
  ];
}

export function hasFuel({ now }: PricePair): boolean {
  return now.inputs.some(({ role }) => role === 'fuel');
}

/** A few sentences for each price that has a fuel term. */
export const fuelBlocks = perPrices(({ prices }) => {
  const fuelled = prices.filter(hasFuel).map((pair) => ({ ...pair, ...compare(pair) }));
  const isOdd = fuelled.some(({ fuel }) => {
    const percent = fuel?.percent?.toDecimalPlaces(1);
    return percent && (percent.lt(0) || percent.gt(100));
  });
  const sentences = [
    ...fuelled.map((price) => fuelSentences(price)),
    fuelled.length === 0 &&
      'Diese Preise haben keinen Faktor für Brennstoffkosten; der Anteil ist 0 %.',
    isOdd &&
      'Ein Anteil unter 0 % oder über 100 % entsteht, wenn sich die Brennstoffkosten und der übrige Teil in entgegengesetzte Richtungen bewegen.',
    FUEL_SHARE_BASIS,
  ];
  return [heading(FUEL_SHARE_HEADING), paragraph(sentences.filter(Boolean).join(' '))];
});

function hasCauses({ now, contributions }: Compared): boolean {
  const hasMoved = contributions.some(({ amount }) => !amount.isZero());
  return hasMoved && contributions.length > 1 && !now.isSetByChange;
}

/** The last takes up what showing fewer places loses, so that the printed figures add up. */
function amountsOf({ now, change, contributions }: Compared): string[] {
  const places = now.places + 1;
  const shown = contributions.slice(0, -1).map(({ amount }) => amount.toDecimalPlaces(places));
  return [...shown, change.minus(Decimal.sum(0, ...shown))].map((amount) => signed(amount, places));
}

function fuelSentences(compared: Compared): string {
  const { now, fuel, isAgainstBase, contributions } = compared;
  const { name, unit, places, isSetByChange, inputs } = now;
  const inputOf = ({ symbol }: Contribution): Input | undefined =>
    inputs.find((input) => input.name === symbol);
  const weight = fuel?.weightPercent?.toDecimalPlaces(1);
  // CO₂ and levies have no role, and lie outside the weights.
  const outside = contributions.filter((one) => inputOf(one) && !inputOf(one)?.role).map(causeOf);
  const weighs = weight
    ? `haben in der Formel ein Gewicht von ${germanNumber(weight)} %${outside.length > 0 ? ` (gerechnet ohne ${outside.join(' und ')})` : ''}`
    : 'gehen in die Formel ein';
  const opening = `${name}: Die Brennstoffkosten ${weighs}.`;
  if (!fuel?.percent)
    return `${opening} Da die Formel keine Änderung ergibt, lässt sich ihr Anteil daran nicht angeben.`;
  const percent = signed(fuel.percent, 1).replace('+', '');
  const parts = `${signed(fuel.amount, places + 1)} von ${signed(fuel.of, places + 1)} ${unit} netto`;
  const change = `Änderung${isSetByChange ? ' nach der Formel' : ''}${isAgainstBase ? ' gegenüber dem Basispreis' : ''}`;
  const others = contributions
    .filter(
      ({ symbol, isFuel, amount }) =>
        symbol && !isFuel && !amount.toDecimalPlaces(places + 1).isZero(),
    )
    .map((one) => `${causeOf(one)} (${signed(one.amount, places + 1)})`);
  return [
    opening,
    `Verglichen wird der neue Preis mit ${reference(compared, now.exact.minus(fuel.of))}.`,
    `Der Anteil der Brennstoffkosten an der ${change} beträgt ${percent} % (${parts}).`,
    ...(others.length > 0 ? [`Der übrige Teil entfällt auf: ${others.join('; ')}.`] : []),
  ].join(' ');
}

/** What the formula gives with the old index values. That need not be what was billed. */
function reference({ now, before, isAgainstBase }: Compared, value: Decimal): string {
  const amount = `${germanPrice(value.toFixed(now.places), now.unit)} netto`;
  if (before && value.toDecimalPlaces(now.places).eq(before.net))
    return `dem bisherigen (${amount})`;
  const when =
    now.earlier && !before ? `zum ${germanDate(now.earlier.on)}` : 'zur vorigen Anpassung';
  const start = isAgainstBase ? 'Basispreis des Vertrags' : `Preis, den die Formel ${when} ergibt`;
  return `dem ${start} (${amount}); Ihr zuletzt berechneter Preis kann davon abweichen`;
}

function causeOf({ symbol, label }: Contribution): string {
  return symbol === CO2_PRICE ? 'CO₂-Kosten' : label.replace(` (${symbol})`, '');
}
