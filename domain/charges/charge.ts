// What is paid on one day. This is the only place where a surcharge is laid over a price.
import type { Day } from '../calendar/day.ts';
import { germanDate } from '../calendar/german.ts';
import { surchargeOn } from '../changes/price-faults.ts';
import { Decimal } from '../decimal.ts';
import { incomplete } from '../pricing/calculate.ts';
import type { ComputedPrice } from '../pricing/computed-price.ts';
import { linesFor, missingFigure } from '../pricing/figures.ts';
import { clauseOn, type History, priceOn, type SurchargePeriod } from '../pricing/history.ts';
import { vatOnPrice } from '../pricing/statutory.ts';
import { type Fault, Refusal } from '../refusal.ts';
import { rulesOf } from '../terms/price-rules.ts';
import { termsOn } from '../terms/terms-on.ts';
import { variantFault } from '../terms/variants.ts';

export interface Surcharge extends SurchargePeriod {
  /** In the unit of its price. */
  readonly net: string;
}

/** One price with all that lies on top of it. */
export interface Charge {
  readonly price: ComputedPrice;
  readonly surcharges: readonly Surcharge[];
  /** The price and its surcharges together. */
  readonly net: string;
  readonly vatPercent: string;
}

/** The charges that a contract pays on a day. Refuses if any of them is uncertain. */
export function chargesOn(history: History, date: Day, annualKwh?: string): Charge[] {
  const clause = clauseOn(history.tariff, date);
  const rules = rulesOf(clause);
  if (clause.missing) throw new PriceNotApproved(incomplete(clause, rules).faults);
  const figures = history.figuresOn(date);
  checkVariants(history, date);
  const { lines, undecided, offScale } = linesFor(
    rules.map(({ line }) => line),
    { ...figures, annualKwh: annualKwh ?? figures.annualKwh },
  );
  if (undecided[0]) throw missingFigure(undecided[0]);
  if (offScale[0]) throw new Refusal(offScaleText(offScale[0]));
  return lines.map(({ id, name }) => {
    const price = priceOn(history, id, date);
    if (price) return chargeOf(history, price, date);
    throw new PriceNotApproved(`${name}: Für den ${germanDate(date)} ist kein Preis freigegeben.`);
  });
}

/** A mistyped or missing variant would silently drop the price that hangs on it. */
export function checkVariants({ tariff, figuresOn }: History, date: Day): void {
  const fault = variantFault(termsOn(tariff.versions, date), figuresOn(date).variants);
  if (fault) throw new Refusal(fault);
}

/** It concerns all contracts on the terms alike, and passes with the approval. */
export class PriceNotApproved extends Refusal {
  constructor(cause: string | readonly Fault[]) {
    // Each contract meets it several times, and its stack would cost more than the pricing.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(cause);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function chargeOf(history: History, price: ComputedPrice, date: Day): Charge {
  const surcharges = history.surcharges.flatMap((period) => {
    const { change, from, until = date } = period;
    const amount = from <= date && date <= until && surchargeOn(change, price);
    return amount ? [{ ...period, net: shownLike(price, new Decimal(amount)) }] : [];
  });
  const total = Decimal.sum(price.net, ...surcharges.map(({ net }) => net));
  return {
    price,
    surcharges,
    net: surcharges.length > 0 ? shownLike(price, total) : price.net,
    vatPercent: vatOnPrice(termsOn(history.tariff.versions, date).prices, price.component, date),
  };
}

/** A bill shows the price and each surcharge as a line, and rounds each. */
export function linesOfCharge({ price, surcharges }: Charge): ComputedPrice[] {
  return [
    price,
    ...surcharges.map(({ change, net, from, until }) => ({
      ...price,
      id: `${price.id}+${change.id}`,
      name: `${change.title} (Aufschlag auf ${price.name})`,
      formula: net,
      includesVat: undefined,
      // A levy is passed on only for heat that was delivered.
      minimumKwh: undefined,
      inputs: [],
      isSetByChange: false,
      limits: [],
      net,
      since: from,
      until,
    })),
  ];
}

export function offScaleText(component: string): string {
  return `${component}: Der Vertrag passt in keine Stufe der Preistabelle; sein Preis ist einzeln zu vereinbaren.`;
}

function shownLike({ places }: ComputedPrice, amount: Decimal): string {
  return amount.toFixed(Math.max(places, amount.decimalPlaces()));
}
