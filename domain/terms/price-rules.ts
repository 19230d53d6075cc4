// A clause flattened: one rule for each price that a price list shows.
import type { Day } from '../calendar/day.ts';
import { shared } from '../calendar/remembered.ts';
import type { Clause, Component, Definition, FigureRule, IndexRule, Step } from './clause.ts';
import { type Formula, namesIn, parseFormula } from './formula.ts';
import { isEnergyPrice, type Pricing } from './pricing.ts';

/** The names that every formula knows, beside the contract's own figures. */
export const LAST_PRICE = 'Vorpreis';
export const CO2_PRICE = 'CO2';

/** The figure that terms with a price by the m³ have without naming it: a year's hot water. */
export const HOT_WATER = 'Warmwasser';

export interface Rule {
  /** Its formula is empty where the terms still lack it. */
  readonly line: Pricing;
  readonly indices: Readonly<Record<string, IndexRule>>;
  readonly levies: NonNullable<Component['levies']>;
  readonly itemised: NonNullable<Component['itemised']>;
  readonly adjustsOn: readonly string[];
  readonly firstAdjustment?: Day;
  /** Where its component and its band stand in the clause. */
  readonly path: readonly (string | number)[];
}

const parsed = new Map<string, Formula>();

export const rulesOf = shared((clause: Clause): Rule[] =>
  clause.components.flatMap((component, position) => flatten(clause, component, position)),
);

/** The same few formulas are worked for every contract of a tariff. */
export function formulaOf(text: string): Formula {
  const formula = parsed.get(text) ?? parseFormula(text);
  parsed.set(text, formula);
  return formula;
}

/** A plain value is a single step, and a choice is two. */
export function stepsOf(definition: Definition): Step[] {
  if (typeof definition === 'string') return [{ then: definition }];
  if ('steps' in definition) return definition.steps;
  return [{ when: definition.when, then: definition.then }, { then: definition.otherwise }];
}

export function formulasOf(definition: Definition): string[] {
  return stepsOf(definition).map(({ then }) => then);
}

/** The columns that these terms add to the contract list. */
export function figuresOf(clause: Clause | undefined): Record<string, FigureRule> {
  const hasHotWater = clause && rulesOf(clause).some(({ line }) => line.unit === '€/m³');
  return { ...(hasHotWater && { [HOT_WATER]: { unit: 'm³', sample: '0' } }), ...clause?.figures };
}

/** Whether a name stands for one of the contract's own figures. */
export function isFigure({ figures = {} }: Pick<Pricing, 'figures'>, name: string): boolean {
  return FIGURE_NAMES.has(name) || Object.hasOwn(figures, name);
}

/** It has no day on which it could move, and so needs no approval. */
export function isFixed({ adjustsOn, levies, line }: Rule): boolean {
  return adjustsOn.length === 0 && Object.keys(levies).length === 0 && line.formula !== '';
}

/** The line with this formula and no limits. */
export function fixedAt<Line extends Pricing>(line: Line, formula: string): Line {
  return { ...line, formula, cap: undefined, floor: undefined, thresholdPercent: undefined };
}

/** Every name that a price needs, through its partial formulas too, in the order of first use. */
export function namesUsed(line: Pricing): string[] {
  const definitions = new Map(Object.entries(line.definitions));
  const used = new Set<string>();
  const visit = (formula: string | undefined): void => {
    for (const name of formula ? namesIn(formulaOf(formula)) : []) {
      if (used.has(name)) continue;
      used.add(name);
      const definition = definitions.get(name);
      if (definition) formulasOf(definition).forEach(visit);
    }
  };
  [line.formula, line.cap, line.floor].forEach(visit);
  if (line.thresholdPercent) used.add(LAST_PRICE);
  return [...used];
}

function flatten(clause: Clause, component: Component, position: number): Rule[] {
  const whole: Rule = {
    line: {
      id: component.id,
      component: component.id,
      componentName: component.name,
      name: component.name,
      clause: component.clause ?? clause.clause,
      unit: component.unit,
      payers: component.when,
      startedKw: component.startedKw,
      minimumKw: component.minimumKw,
      minimumKwh: component.minimumKwh,
      figures: clause.figures,
      formula: component.formula ?? '',
      definitions: component.values ?? {},
      cap: component.cap,
      floor: component.floor,
      thresholdPercent: component.thresholdPercent,
      chainsOn: component.chainsOn,
      ...roundingOf(clause, component, component.unit),
    },
    indices: component.indices ?? {},
    levies: component.levies ?? {},
    itemised: component.itemised ?? {},
    adjustsOn: component.adjustsOn ?? clause.adjustsOn ?? [],
    firstAdjustment: clause.firstAdjustment,
    path: ['components', position],
  };
  const { by, zones } = component;
  const bands = zones ?? component.bands;
  if (!bands) return [whole];
  return bands.map((band, row) => {
    const { from, upTo } = band;
    const before = bands[row - 1];
    const isNextStep = JSON.stringify(before?.when) === JSON.stringify(band.when);
    const above = from === undefined && isNextStep ? before?.upTo : undefined;
    const line = {
      ...whole.line,
      id: band.id,
      name: `${component.name} ${band.name}`,
      unit: band.unit ?? component.unit,
      ...roundingOf(clause, component, band.unit ?? component.unit),
      when: band.when,
      range: by ? { by, from, above, upTo, isZone: zones !== undefined } : undefined,
      formula: band.formula ?? whole.line.formula,
      definitions: { ...component.values, ...band.values },
    };
    const path = [...whole.path, zones ? 'zones' : 'bands', row];
    return { ...whole, line, indices: { ...component.indices, ...band.indices }, path };
  });
}

/** The net of a gross price gets enough places for a year's bill to come out as printed. */
function roundingOf(
  clause: Clause,
  component: Component,
  unit: Pricing['unit'],
): Pick<Pricing, 'includesVat' | 'places' | 'grossPlaces'> {
  const usual = unit === '€/kWh' ? 4 : 2;
  const {
    round = usual,
    roundGross,
    includesVat = clause.includesVat && (component.vat ?? clause.includesVat),
  } = component;
  if (!includesVat || Number(includesVat) === 0)
    return { places: round, grossPlaces: roundGross ?? usual };
  const grossPlaces = roundGross ?? round;
  return { includesVat, places: grossPlaces + (isEnergyPrice({ unit }) ? 3 : 2), grossPlaces };
}

export const FIGURE_NAMES: ReadonlyMap<
  string,
  { figure: 'capacityKw' | 'meterSize' | 'investment'; label: string }
> = new Map([
  ['kW', { figure: 'capacityKw', label: 'Anschlussleistung in kW' }],
  ['Zählergröße', { figure: 'meterSize', label: 'Nenndurchfluss in m³/h' }],
  ['Investition', { figure: 'investment', label: 'Investition in € netto' }],
] as const);
