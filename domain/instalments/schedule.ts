// The regular due days, before any request's two weeks are taken into account.
import {
  addDays,
  addMonths,
  type Day,
  dayOf,
  dayOfMonth,
  daysBetween,
  earliest,
  endOfMonth,
  monthNumber,
  monthOf,
  startOfMonth,
  yearOf,
} from '../calendar/day.ts';
import { type Explained, explainNthWorkingDay } from '../calendar/explained.ts';
import { germanDate, germanMonth } from '../calendar/german.ts';
import { workingDayOnOrAfter } from '../calendar/working-days.ts';
import { termsAt, versionsOf } from '../changes/own-terms.ts';
import { type DatedSettings, settingsHistory } from '../contract/dated-settings.ts';
import { listedValue, type DatedField } from '../contract/master-data.ts';
import {
  beforeAmendment,
  perDay,
  perSituation,
  regionAt,
  type Situation,
  supplyStartOf,
} from '../contract/situation.ts';
import { billingMonthOn } from '../lifecycle/billing-year.ts';
import { endingOf } from '../lifecycle/ending.ts';

const EVERY_MONTH = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/** The two weeks of § 27(1) AVBFernwärmeV, and one for the post. */
const DAYS_TO_MOVE_A_DUE_DAY = 21;

/** Always worked out from the month, never from the previous, moved day. */
export const nominalDay: (situation: Situation, month: Day) => Explained = perDay(
  (situation, month) => {
    // Terms that are back-dated on the 6th do not ask again on the 15th for what fell due on the 5th.
    const change = lastChangeOfTerms(situation);
    const told = change && nominalDay(change.before, month);
    return told && told.date < change.recordedOn ? told : dayByTerms(situation, month);
  },
);

const lastChangeOfTerms = perSituation((situation) => {
  const change = situation.amendments?.findLast(({ fields }) => fields.includes('terms'));
  return change && { recordedOn: change.recordedOn, before: beforeAmendment(situation, change) };
});

/** The nominal day, moved to a working day. */
export function regularDay(situation: Situation, month: Day): Day {
  return workingDayOnOrAfter(nominalDay(situation, month).date, regionAt(situation, month));
}

function dayByTerms(situation: Situation, month: Day): Explained {
  const {
    day = defaultDay(situation, month),
    workingDay,
    saturdays,
  } = termsAt(situation, month).instalments;
  if (workingDay)
    return explainNthWorkingDay(month, workingDay, regionAt(situation, month), { saturdays });
  const last = endOfMonth(month);
  const date = earliest(dayOf(yearOf(month), monthNumber(month), day), last);
  const rule = day > dayOfMonth(last) || day === 31 ? 'am Monatsletzten' : `am ${day}. des Monats`;
  return {
    date,
    steps: [
      `Der Abschlag ist ${rule} zu zahlen, im ${germanMonth(monthOf(month))} also am ${germanDate(date)}.`,
    ],
  };
}

/** The day from which instalments run. A list without a start of supply has only the signature. */
export function instalmentsStart(situation: Situation): Day {
  const { signedOn } = situation.contract;
  const { start } = termsAt(situation, signedOn).instalments;
  return start === 'supply-start' ? (supplyStartOf(situation) ?? signedOn) : signedOn;
}

/** The first days of the first and the last month in which an instalment is due. */
export const instalmentMonths = perSituation((situation): { first: Day; last?: Day } => {
  const start = instalmentsStart(situation);
  const rule = termsAt(situation, start).instalments;
  const startMonth = startOfMonth(start);
  const skipsStartMonth =
    rule.inArrears ||
    rule.start === 'month-after-signature' ||
    nominalDay(situation, startMonth).date < start;
  const first = nextInstalmentMonth(situation, addMonths(startMonth, skipsStartMonth ? 1 : 0));

  const ending = endingOf(situation);
  if (!ending) return { first };
  if (ending.fact?.kind === 'withdrawal-received' || ending.date < start) {
    return { first, last: addMonths(first, -1) };
  }
  const endMonth = startOfMonth(ending.date);
  if (termsAt(situation, ending.date).instalments.inArrears)
    return { first, last: addMonths(endMonth, 1) };
  return {
    first,
    last: addMonths(endMonth, nominalDay(situation, endMonth).date > ending.date ? -1 : 0),
  };
});

/** The first day of the first month that can hold an instalment of the billing year that starts in `year`. */
export function billingYearStart(situation: Situation, year: number): Day {
  const start = dayOf(year, billingMonthOn(situation, dayOf(year, 12, 31)), 1);
  return addMonths(start, termsAt(situation, start).instalments.inArrears ? 1 : 0);
}

/**
 * The months of the billing year that have an instalment, counted from 1. Eleven leave out the first,
 * in which the bill is written; six, four, three, two or one open each part of the year.
 */
export function instalmentPositions(situation: Situation, month: Day): readonly number[] {
  const { value: count } = listedValue(situation, 'instalmentsPerYear', month);
  if (count === undefined) return termsAt(situation, month).instalments.months ?? EVERY_MONTH;
  if (12 % count !== 0) return EVERY_MONTH.slice(-count);
  return EVERY_MONTH.filter((position) => (position - 1) % (12 / count) === 0);
}

export function instalmentsPerYear(situation: Situation, month: Day): number {
  return instalmentPositions(situation, month).length;
}

export function hasInstalment(situation: Situation, month: Day): boolean {
  const lag = termsAt(situation, month).instalments.inArrears ? 1 : 0;
  const position = ((monthNumber(month) - billingMonthOn(situation, month) - lag + 24) % 12) + 1;
  return instalmentPositions(situation, month).includes(position);
}

/** The first month from this one on that has an instalment, whether or not the contract reaches it. */
export function nextInstalmentMonth(situation: Situation, from: Day): Day {
  let month = from;
  while (!hasInstalment(situation, month)) month = addMonths(month, 1);
  return month;
}

/** The first month whose instalment is nominally due on or after a day. */
export function firstMonthFrom(situation: Situation, date: Day): Day {
  const month = startOfMonth(date);
  const isPast = nominalDay(situation, month).date < date;
  return nextInstalmentMonth(situation, isPast ? addMonths(month, 1) : month);
}

/** The day whose charges a month's instalment rests on. Velburg's of 1 January pays for December. */
export function pricedOn(situation: Situation, month: Day): Day {
  return termsAt(situation, month).instalments.inArrears
    ? addDays(month, -1)
    : nominalDay(situation, month).date;
}

/** The first month whose instalment rests on the charges of a day. */
export function firstMonthPriced(situation: Situation, date: Day): Day {
  let month = nextInstalmentMonth(situation, startOfMonth(date));
  while (pricedOn(situation, month) < date)
    month = nextInstalmentMonth(situation, addMonths(month, 1));
  return month;
}

/** The month from which a changed setting counts. An earlier day leaves time for a plan to arrive. */
function firstMonthUnder({ from, instalmentDay }: DatedSettings & { from: Day }): Day {
  const month = addMonths(startOfMonth(from), 1);
  const isTooSoon = daysBetween(from, month) + instalmentDay - 1 < DAYS_TO_MOVE_A_DUE_DAY;
  return isTooSoon ? addMonths(month, 1) : month;
}

/** For terms that name no due day. */
export function defaultDay(situation: Situation, month: Day): number {
  const settings = settingsHistory(situation).findLast(
    ({ from, ...dated }) => !from || firstMonthUnder({ ...dated, from }) <= month,
  );
  return (settings ?? situation.policy).instalmentDay;
}

const MOVING_DUE_DAYS: readonly DatedField[] = ['terms', 'instalmentsPerYear', 'billingMonth'];

/** The months from which new terms, master data or settings may have moved the due days. */
export function dueDayChanges(situation: Situation): { month: Day; knownOn?: Day }[] {
  const { liveSince, amendments = [] } = situation;
  const monthFrom = (date: Day): Day => addMonths(startOfMonth(addDays(date, -1)), 1);
  return [
    ...amendments
      .filter(({ fields }) => fields.some((field) => MOVING_DUE_DAYS.includes(field)))
      .flatMap(({ from, recordedOn }) =>
        from ? { month: monthFrom(from), knownOn: recordedOn } : [],
      ),
    ...settingsHistory(situation).flatMap(({ from, ...settings }) =>
      from ? { month: firstMonthUnder({ ...settings, from }), knownOn: from } : [],
    ),
    ...versionsOf(situation).flatMap(({ validFrom }) =>
      validFrom && validFrom > liveSince ? { month: monthFrom(validFrom) } : [],
    ),
  ];
}
