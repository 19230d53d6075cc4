import { tz } from '@date-fns/tz';
import { UTCDateMini } from '@date-fns/utc/date/mini';
import { millisecondsInDay } from 'date-fns/constants';
import { getDaysInMonth } from 'date-fns/getDaysInMonth';
import { Refusal } from '../refusal.ts';
import { remembered } from './remembered.ts';

/** A calendar day as `2027-01-31`. It has no time and no zone, and compares with `<`. */
export type Day = string & { readonly brand: 'Day' };

/** A calendar month as `2027-01`. */
export type Month = string;

/** By months since the year 0, so that hardly any `Date` is built. */
const lengthOfMonth = remembered((months: number) =>
  getDaysInMonth(new UTCDateMini(Date.UTC(Math.floor(months / 12), months % 12))),
);

/** 20270131 is `2027-01-31`. One string for each day is quick to compare and to look up. */
const dayNumbered = remembered(
  (number: number) => String(number).replace(/(\d\d)(\d\d)$/, '-$1-$2') as Day,
);

const ZERO = '0'.charCodeAt(0);

export function isDay(text: string): text is Day {
  if (!/^(19|2\d)\d\d-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(text)) return false;
  const candidate = text as Day;
  return dayOfMonth(candidate) <= daysIn(yearOf(candidate), monthNumber(candidate));
}

export function day(text: string): Day {
  if (isDay(text)) return text;
  throw new Refusal([{ value: text, message: 'Erwartet wird ein Datum wie 2027-01-31.' }]);
}

/** Numbers beyond a month's or year's end roll over: day 0 is the last of the month before. */
export function dayOf(year: number, month: number, date: number): Day {
  for (; date < 1; month -= 1) date += daysIn(year, month - 1);
  for (; date > 28 && date > daysIn(year, month); month += 1) date -= daysIn(year, month);
  const years = Math.floor((month - 1) / 12);
  return written(year + years, month - 12 * years, date);
}

/** The day that a clock in Germany shows at this instant, whatever the machine's zone. */
export function dayInBerlin(instant: Date): Day {
  return fromDate(tz('Europe/Berlin')(instant));
}

export function yearOf(date: Day): number {
  return 100 * twoDigits(date, 0) + twoDigits(date, 2);
}

export function monthNumber(date: Day): number {
  return twoDigits(date, 5);
}

export function dayOfMonth(date: Day): number {
  return twoDigits(date, 8);
}

export function monthOf(date: Day): Month {
  return date.slice(0, 7);
}

/** 0 is Sunday, 6 is Saturday. */
export function weekday(date: Day): number {
  // 1 January 1970 was a Thursday.
  return ((dayCount(date) % 7) + 11) % 7;
}

export function addDays(date: Day, count: number): Day {
  return dayOf(yearOf(date), monthNumber(date), dayOfMonth(date) + count);
}

/** Keeps the day number, or takes the month's last day where it is missing (§ 188(3) BGB). */
export function addMonths(date: Day, count: number): Day {
  const year = yearOf(date);
  const month = monthNumber(date) + count;
  return dayOf(year, month, Math.min(dayOfMonth(date), daysIn(year, month)));
}

export function daysBetween(from: Day, until: Day): number {
  return dayCount(until) - dayCount(from);
}

export function startOfMonth(date: Day): Day {
  return written(yearOf(date), monthNumber(date), 1);
}

export function endOfMonth(date: Day): Day {
  return dayOf(yearOf(date), monthNumber(date) + 1, 0);
}

export function isEndOfMonth(date: Day): boolean {
  return dayOfMonth(date) === daysIn(yearOf(date), monthNumber(date));
}

export function earliest(first: Day, ...others: readonly Day[]): Day {
  return others.reduce((best, other) => (other < best ? other : best), first);
}

export function latest(first: Day, ...others: readonly Day[]): Day {
  return others.reduce((best, other) => (other > best ? other : best), first);
}

function daysIn(year: number, month: number): number {
  return lengthOfMonth(12 * year + month - 1);
}

function twoDigits(date: Day, at: number): number {
  return 10 * (date.charCodeAt(at) - ZERO) + date.charCodeAt(at + 1) - ZERO;
}

function dayCount(date: Day): number {
  return Date.UTC(yearOf(date), monthNumber(date) - 1, dayOfMonth(date)) / millisecondsInDay;
}

function fromDate(date: Date): Day {
  return written(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

function written(year: number, month: number, date: number): Day {
  return dayNumbered(10_000 * year + 100 * month + date);
}
