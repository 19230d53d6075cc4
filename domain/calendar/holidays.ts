import { addDays, type Day, dayOf, weekday, yearOf } from './day.ts';
import { remembered } from './remembered.ts';

/** The 16 Länder, then the parts of a Land that keep further holidays. */
// prettier-ignore
export const REGIONS = [
  'BB', 'BE', 'BW', 'BY', 'HB', 'HE', 'HH', 'MV', 'NI', 'NW', 'RP', 'SH', 'SL', 'SN', 'ST', 'TH',
  'BY-KATH', 'BY-A', 'SN-KATH', 'TH-KATH',
] as const;
export type Region = (typeof REGIONS)[number];

interface Holiday {
  readonly name: string;
  readonly on: (year: number) => Day;
  /** Everywhere, if absent. A Land includes its parts. */
  readonly regions?: readonly Region[];
  readonly since?: number;
  readonly onlyIn?: readonly number[];
}

const fixed =
  (date: number, month: number) =>
  (year: number): Day =>
    dayOf(year, month, date);
const easter =
  (offset: number) =>
  (year: number): Day =>
    addDays(easterSunday(year), offset);

export const FIRST_HOLIDAY_YEAR = 1995;

/** The holiday acts of the Länder since 1995. Holidays that always fall on a Sunday are left out. */
// prettier-ignore
const HOLIDAYS: readonly Holiday[] = [
  { name: 'Neujahr', on: fixed(1, 1) },
  { name: 'Heilige Drei Könige', on: fixed(6, 1), regions: ['BW', 'BY', 'ST'] },
  { name: 'Frauentag', on: fixed(8, 3), regions: ['BE'], since: 2019 },
  { name: 'Frauentag', on: fixed(8, 3), regions: ['MV'], since: 2023 },
  { name: 'Karfreitag', on: easter(-2) },
  { name: 'Ostermontag', on: easter(1) },
  { name: 'Tag der Arbeit', on: fixed(1, 5) },
  { name: 'Tag der Befreiung', on: fixed(8, 5), regions: ['BE'], onlyIn: [2020, 2025] },
  { name: 'Christi Himmelfahrt', on: easter(39) },
  { name: 'Pfingstmontag', on: easter(50) },
  { name: 'Fronleichnam', on: easter(60), regions: ['BW', 'BY', 'HE', 'NW', 'RP', 'SL', 'SN-KATH', 'TH-KATH'] },
  { name: 'Jahrestag des 17. Juni 1953', on: fixed(17, 6), regions: ['BE'], onlyIn: [2028] },
  { name: 'Augsburger Friedensfest', on: fixed(8, 8), regions: ['BY-A'] },
  { name: 'Mariä Himmelfahrt', on: fixed(15, 8), regions: ['SL', 'BY-KATH', 'BY-A'] },
  { name: 'Weltkindertag', on: fixed(20, 9), regions: ['TH'], since: 2019 },
  { name: 'Tag der Deutschen Einheit', on: fixed(3, 10) },
  { name: 'Reformationstag', on: fixed(31, 10), regions: ['BB', 'MV', 'SN', 'ST', 'TH'] },
  { name: 'Reformationstag', on: fixed(31, 10), regions: ['HB', 'HH', 'NI', 'SH'], since: 2018 },
  { name: 'Reformationstag', on: fixed(31, 10), onlyIn: [2017] },
  { name: 'Allerheiligen', on: fixed(1, 11), regions: ['BW', 'BY', 'NW', 'RP', 'SL'] },
  { name: 'Buß- und Bettag', on: wednesdayBefore23November, regions: ['SN'] },
  { name: '1. Weihnachtstag', on: fixed(25, 12) },
  { name: '2. Weihnachtstag', on: fixed(26, 12) },
];

const calendarsOf = remembered((region: Region) =>
  remembered((year: number) => {
    const kept = HOLIDAYS.filter((holiday) => isKept(holiday, year, region));
    return new Map(kept.map(({ name, on }) => [on(year), name]));
  }),
);

export function holidayOn(date: Day, region: Region): string | undefined {
  return holidaysOf(yearOf(date), region).get(date);
}

export function holidaysOf(year: number, region: Region): ReadonlyMap<Day, string> {
  return calendarsOf(region)(year);
}

function isKept({ regions, since = 0, onlyIn }: Holiday, year: number, region: Region): boolean {
  const here = regions?.some((other) => region === other || region.startsWith(`${other}-`));
  return (here ?? true) && year >= since && (onlyIn?.includes(year) ?? true);
}

function wednesdayBefore23November(year: number): Day {
  const last = dayOf(year, 11, 22);
  return addDays(last, -((weekday(last) + 4) % 7));
}

/** Gauss's Easter formula in Lichtenberg's form. */
function easterSunday(year: number): Day {
  const century = Math.floor(year / 100);
  const skippedLeapDays = Math.floor((3 * century + 3) / 4);
  const moonShift = 15 + skippedLeapDays - Math.floor((8 * century + 13) / 25);
  const moonCycle = year % 19;
  const seed = (19 * moonCycle + moonShift) % 30;
  const fullMoon = 21 + seed - Math.floor((seed + Math.floor(moonCycle / 11)) / 29);
  const firstSundayOfMarch = 7 - ((year + Math.floor(year / 4) + 2 - skippedLeapDays) % 7);
  return dayOf(year, 3, fullMoon + 7 - ((fullMoon - firstSundayOfMarch) % 7));
}
