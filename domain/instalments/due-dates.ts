// What is due in a month, and on which day.
import {
  addMonths,
  type Day,
  day,
  earliest,
  latest,
  monthOf,
  startOfMonth,
} from '../calendar/day.ts';
import { type Explained, explainMove } from '../calendar/explained.ts';
import { germanMonth } from '../calendar/german.ts';
import { termsAt } from '../changes/own-terms.ts';
import { takeoverBy, transferDay } from '../contract/customers.ts';
import type { Entry } from '../contract/entry.ts';
import {
  beforeAmendment,
  perDay,
  perSituation,
  regionAt,
  type Situation,
} from '../contract/situation.ts';
import { Decimal } from '../decimal.ts';
import { isFormat1, type LedgerEntry, ledgerOf, placeOf, takesOver } from './ledger.ts';
import {
  customersStarts,
  hasBeenSent,
  namesItsDay,
  requestFor,
  type Start,
  takesHold,
} from './requests.ts';
import { firstMonthFrom, hasInstalment, instalmentMonths, nominalDay } from './schedule.ts';

export interface Instalment extends Entry {
  readonly month: string;
}

/** The entry whose amount is due in a month. */
interface Due extends Pick<Start, 'notBefore'> {
  readonly entry: LedgerEntry;
}

export function isOwed({ amount = '0' }: Instalment): boolean {
  return !new Decimal(amount).isZero();
}

/** The one answer to what a month's instalment is. */
export const dueIn = perDay((situation, month): Due => {
  let due: Due = { entry: ledgerOf(situation)[0] };
  // The highest amount that the customer has been asked for in time, even if it was since struck.
  let asked = due.entry.amount;
  for (const { entry, start } of entriesWithStarts(situation)) {
    if (entry.status === 'dismissed' && start.month <= month && wasRequested(situation, entry)) {
      asked = Decimal.max(asked ?? 0, entry.amount ?? 0).toFixed(2);
    }
    if (!takesOver(entry, due.entry, month)) continue;
    if (start.month <= month) due = { entry, notBefore: start.notBefore };
    else if (!lowersAtOnce(situation, entry, asked)) continue;
    else if (isNewMonth(situation, due.entry, month)) due = { entry, notBefore: start.notBefore };
    else due = { ...due, entry };
    asked = entry.amount;
  }
  return due;
});

/** The amount of the next instalment that is nominally due on or after a day. */
export function instalmentOn(situation: Situation, date: Day): string | undefined {
  return dueIn(situation, firstMonthFrom(situation, date)).entry.amount;
}

/** The instalments that fall due between two days, both included. */
export function instalmentsDue(situation: Situation, from: Day, until: Day): Instalment[] {
  // A month's instalment can be moved into the next, or further by a late request.
  const deferred = [
    ...customersStarts(situation),
    ...entriesWithStarts(situation).map(({ entry, start }) => ({ ...start, month: entry.month })),
  ].filter(({ notBefore }) => notBefore && addMonths(notBefore.date, 1) >= from);
  const since = earliest(addMonths(startOfMonth(from), -1), ...deferred.map(({ month }) => month));
  return instalmentsOfMonths(situation, since, until).filter(
    ({ date }) => from <= date && date <= until,
  );
}

/** The instalments whose nominal day lies in the months from `from` to `until`. */
export function instalmentsOfMonths(situation: Situation, from: Day, until: Day): Instalment[] {
  return monthsWithInstalment(situation, from, until).map((month) =>
    instalmentOf(situation, month),
  );
}

const instalmentOf = perDay((situation, month): Instalment => {
  const { entry, notBefore } = dueIn(situation, month);
  return {
    kind: 'instalment-due',
    title: `Abschlag ${germanMonth(monthOf(month))} fällig`,
    basis: termsAt(situation, month).instalments.clause,
    month: monthOf(month),
    amount: entry.amount,
    ...dueDay(situation, month, notBefore),
  };
});

/** The first days of those months from `from` to `until` in which the contract has an instalment. */
export function monthsWithInstalment(situation: Situation, from: Day, until: Day): Day[] {
  const { first, last = until } = instalmentMonths(situation);
  const months: Day[] = [];
  const end = earliest(last, until);
  for (let month = latest(first, startOfMonth(from)); month <= end; month = addMonths(month, 1)) {
    if (hasInstalment(situation, month)) months.push(month);
  }
  return months;
}

/** The first month in which an entry's amount is due; none if another entry or the end comes first. */
export function firstMonthDue(situation: Situation, entry: LedgerEntry): Day | undefined {
  const until = latest(takesHold(situation, entry).month, instalmentMonths(situation).first);
  return monthsWithInstalment(situation, entry.month, until).find(
    (month) => dueIn(situation, month).entry === entry,
  );
}

const entriesWithStarts = perSituation((situation) =>
  ledgerOf(situation)
    .slice(1)
    .map((entry) => ({ entry, start: takesHold(situation, entry) })),
);

/** Our reading: the two weeks protect the customer, so a lower amount need not wait for them. */
function lowersAtOnce(situation: Situation, entry: LedgerEntry, asked = '0'): boolean {
  const isLower = new Decimal(entry.amount ?? 0).lte(asked);
  return isLower && !namesItsDay(situation, entry) && !isFormat1(entry.fact);
}

/** A quarterly payer whom a list makes a monthly one has not been asked for August at all. */
function isNewMonth(situation: Situation, { fact }: LedgerEntry, month: Day): boolean {
  const next = situation.amendments?.find(({ sequence }) => sequence > placeOf(fact));
  return next !== undefined && !hasInstalment(beforeAmendment(situation, next), month);
}

function wasRequested(situation: Situation, entry: LedgerEntry): boolean {
  const request = requestFor(situation, entry);
  return request !== undefined && hasBeenSent(situation, request);
}

/** Nothing is due before a new customer's two weeks are over, nor an amount before its own. */
function dueDay(situation: Situation, month: Day, notBefore: Explained | undefined): Explained {
  const region = regionAt(situation, month);
  const nominal = nominalDay(situation, month);
  const starts = customersStarts(situation).filter((start) => start.month <= month);
  return [...starts.map((start) => start.notBefore), notBefore].reduce<Explained>(
    (due, wait) =>
      wait && wait.date > due.date
        ? explainMove({ date: wait.date, steps: [...nominal.steps, ...wait.steps] }, region)
        : due,
    explainMove(nominal, region),
  );
}

/** Where a transfer lies ahead and an instalment is the buyer's: a day on which they are the customer. */
export function payerDay(situation: Situation, { month }: Instalment): Day | undefined {
  const change = takeoverBy(situation, nominalDay(situation, day(`${month}-01`)).date);
  return change && transferDay(change) > situation.today ? transferDay(change) : undefined;
}
