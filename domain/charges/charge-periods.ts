// The one history of charges: what a customer pays from day to day, and why it moves.
import { addDays, type Day, latest } from '../calendar/day.ts';
import { remembered } from '../calendar/remembered.ts';
import { amendedDays } from '../contract/master-data.ts';
import { perDay, type Situation, tariffsOf } from '../contract/situation.ts';
import { Decimal } from '../decimal.ts';
import type { Figures } from '../pricing/figures.ts';
import { scheduledDays } from '../pricing/schedule.ts';
import { attempt, Refusal } from '../refusal.ts';
import { yearCost } from './amounts.ts';
import { type Cause, causesOf } from './causes.ts';
import { type Charge, chargesOn } from './charge.ts';
import { contractHistory } from './histories.ts';

export interface Period {
  readonly from: Day;
  readonly until: Day;
}

/** A stretch of time in which no price, surcharge, VAT rate or figure moves. */
export interface ChargePeriod extends Period {
  readonly figures: Figures;
  /** Or why they cannot be known. */
  readonly charges: readonly Charge[] | Refusal;
  /** What moved on its first day. */
  readonly causes: readonly Cause[];
}

/** `annualKwh` picks a consumption band in place of the expected consumption. */
export function chargePeriods(
  situation: Situation,
  period: Period,
  annualKwh?: string,
): ChargePeriod[] {
  const { from, until } = period;
  const causes = causesOf(situation);
  const cuts = [
    ...causes.map(({ date }) => date),
    ...amendedDays(situation),
    ...tariffsOf(situation).flatMap(({ versions }) => [
      // An adjustment that nobody has approved is no cause, but the prices after it may be unknown.
      ...(from < until ? scheduledDays(versions, from, until) : []),
      ...versions.flatMap(({ validFrom = from }) => validFrom),
    ]),
  ];
  return cutAt(period, cuts).map((part) => {
    const history = contractHistory(situation, part.from);
    return {
      ...part,
      figures: history.figuresOn(part.from),
      charges: attempt(() => chargesOn(history, part.from, annualKwh)),
      causes: causes.filter(({ date }) => date === part.from),
    };
  });
}

/** The parts of a period, each of which begins on its first day or on one of these. */
export function cutAt({ from, until }: Period, days: readonly Day[]): Period[] {
  const starts = [
    ...new Set([from, ...days.filter((date) => from < date && date <= until)]),
  ].sort();
  return starts.map((start, position) => {
    const next = starts[position + 1];
    return { from: start, until: next ? addDays(next, -1) : until };
  });
}

/**
 * A whole year at this contract's charges of one day, in gross euros, as far as they are known today:
 * an adjustment that still waits for approval has changed nothing. Refuses if they are uncertain.
 */
export function yearCostOn(situation: Situation, date: Day, annualKwh: Decimal): Decimal {
  const cost = yearCosts(situation, date)(annualKwh.toFixed());
  if (cost instanceof Refusal) throw cost;
  return cost;
}

const yearCosts = perDay((situation, date) =>
  remembered((annualKwh: string) => {
    const history = { ...contractHistory(situation, date), today: latest(date, situation.today) };
    return attempt(() =>
      yearCost(
        chargesOn(history, date, annualKwh),
        history.figuresOn(date),
        new Decimal(annualKwh),
      ),
    );
  }),
);
