// The year's cost that an instalment pays for.
import { type Day, latest } from '../calendar/day.ts';
import { yearCostOn } from '../charges/charge-periods.ts';
import { type Amendment, undone } from '../contract/master-data.ts';
import type { Cover } from '../contract/recorded-fact.ts';
import {
  beforeAmendment,
  factsOf,
  type Situation,
  tariffOn,
  tariffsOf,
} from '../contract/situation.ts';
import { Decimal } from '../decimal.ts';
import type { ApprovedPrice } from '../pricing/approved-price.ts';
import { missingFigure } from '../pricing/figures.ts';
import { clauseOn } from '../pricing/history.ts';
import type { Tariff } from '../pricing/tariff.ts';
import { attempt, Refusal } from '../refusal.ts';
import { firstMonthDue } from './due-dates.ts';
import { type LedgerEntry, type LedgerFact, ledgerOf, monthSetFor, placeOf } from './ledger.ts';
import { instalmentsPerYear, pricedOn } from './schedule.ts';

export interface Consumption {
  readonly kwh: string;
  /** In the order of recording, which it shares with the ledger. */
  readonly place: number;
  readonly isBilled: boolean;
}

/** The last billed consumption (§ 25(1) AVBFernwärmeV), or the list's if that is newer. */
export function expectedConsumption(situation: Situation): Consumption | undefined {
  const { contract, amendments = [] } = situation;
  const bills = factsOf(situation, 'bill-received').flatMap((bill) =>
    // The first list is newer than any imported history.
    bill.kwh ? { kwh: bill.kwh, place: bill.silent ? -1 : placeOf(bill), isBilled: true } : [],
  );
  const place = amendments.findLast(({ fields }) => fields.includes('annualKwh'))?.sequence ?? 0;
  const listed = contract.annualKwh ? [{ kwh: contract.annualKwh, place, isBilled: false }] : [];
  return [...bills, ...listed].sort((a, b) => a.place - b.place).at(-1);
}

/** A year at the charges of a day, divided as in this month. Refuses if they are uncertain. */
export function coverAt(situation: Situation, on: Day, month: Day, annualKwh: string): Cover {
  const cost = yearCostOn(situation, on, new Decimal(annualKwh)).toFixed(2);
  return { cost, annualKwh, on, count: instalmentsPerYear(situation, month) };
}

/** What an amount that is recorded today pays for: the month in which it is first due. Absent while a price or a figure is missing. */
export function coverOfNew(situation: Situation, id: string): Cover | undefined {
  const entry = ledgerOf(situation).find(({ fact }) => fact?.id === id);
  const amount = entry?.amount;
  if (!entry || amount === undefined) return undefined;
  const first = firstMonthDue(situation, entry) ?? entry.month;
  const date = pricedOn(situation, first);
  const cover = attempt(() => coverFor(situation, amount, date, first));
  return cover instanceof Refusal ? undefined : cover;
}

/**
 * What an entry pays for. Where that could not be stored with it, as for the first list, it is worked
 * out from the prices of its time. Refuses if those are not on record.
 */
export function coverOf(situation: Situation, entry: LedgerEntry, until: Day): Cover {
  const stored = entry.fact?.paysFor;
  const since = coveredDay(situation, entry, until);
  if (stored && (stored.on ?? since) === since) return stored;
  const then = asKnownOn(situation, latest(since, entry.askedOn));
  return coverFor(then, entry.amount ?? '0', since, monthSetFor(situation, entry));
}

/**
 * A bill asked for 480 €, and a list then corrects twelve instalments to eleven. The 480 € were one of
 * eleven all along, so what follows them by percentage stays as it is.
 */
export function asCorrected(situation: Situation, entry: LedgerEntry, cover: Cover): Cover {
  const { fact, month } = entry;
  const later = situation.amendments?.filter(({ sequence }) => sequence > placeOf(fact)) ?? [];
  const [next] = later;
  if (!next || later.every(({ from }) => from) || !fact || !cover.on) return cover;
  // The rule has only followed the wrong figures, so the correction goes back to what it started from.
  const author = (cover === fact.paysFor && entry.author) || entry;
  const then = asRecorded(situation, author.fact ?? fact);
  const rightly = correctedOnly(then, later);
  const count = instalmentsPerYear(rightly, month);
  if (cover !== fact.paysFor) return coverFor(rightly, entry.amount ?? '0', cover.on, month);
  const on = coveredDay(situation, author, cover.on);
  const corrected = coverFor(rightly, author.amount ?? '0', on, monthSetFor(situation, author));
  // Only the correction's share counts: a price or a VAT rate that came later was never covered.
  const uncorrected = coverAt(beforeAmendment(then, next), on, month, cover.annualKwh);
  const cost = new Decimal(cover.cost).times(corrected.cost).dividedBy(uncorrected.cost);
  return { ...cover, cost: cost.toFixed(2), annualKwh: corrected.annualKwh, count };
}

/** Without the entries, changes and editions of prices that came after this fact. */
function asRecorded(situation: Situation, fact: LedgerFact): Situation {
  const facts = situation.facts.filter((other) => placeOf(other) <= placeOf(fact));
  return withTariffs({ ...asKnownOn(situation, fact.recordedOn), facts }, (tariff) => ({
    ...tariff,
    changes: tariff.changes.filter(({ approved }) => approved && approved.on <= fact.recordedOn),
  }));
}

/** Of the later amendments only the corrections, even if another bears an earlier day. */
function correctedOnly(situation: Situation, later: readonly Amendment[]): Situation {
  const dated = later.filter(({ from }) => from);
  return {
    ...situation,
    contract: dated.reduceRight(undone, situation.contract),
    amendments: situation.amendments?.filter((amendment) => !dated.includes(amendment)),
  };
}

/**
 * The day whose charges an entry pays for. A price that was recorded in silence had been told, with
 * its instalment, before the utility went live, so it counts as covered.
 */
export function coveredDay(situation: Situation, { fact, month }: LedgerEntry, until: Day): Day {
  const own = fact ? (fact.paysFor?.on ?? pricedOn(situation, month)) : situation.liveSince;
  const told = tariffOn(situation, until).prices.filter(
    ({ silent, edition, from }) => silent && edition === 1 && from <= until,
  );
  return latest(own, ...told.map(({ from }) => from));
}

function coverFor(situation: Situation, amount: string, date: Day, month: Day): Cover {
  const yearly = new Decimal(amount).times(instalmentsPerYear(situation, month));
  const kwh = expectedConsumption(situation)?.kwh ?? impliedKwh(situation, yearly, date);
  return coverAt(situation, date, month, kwh);
}

/** A year's instalments are the expected year's cost, and so tell which consumption is expected. */
function impliedKwh(situation: Situation, yearly: Decimal, date: Day): string {
  const { components } = clauseOn(tariffOn(situation, date), date);
  if (components.some(({ by, minimumKwh }) => by === 'annualKwh' || minimumKwh))
    throw missingFigure('annualKwh');
  const probe = new Decimal(1_000_000);
  const fixed = yearCostOn(situation, date, new Decimal(0));
  const perKwh = yearCostOn(situation, date, probe).minus(fixed).dividedBy(probe);
  if (yearly.lte(fixed) || perKwh.isZero()) throw missingFigure('annualKwh');
  return yearly.minus(fixed).dividedBy(perKwh).toFixed(0);
}

/** Without the final and corrected prices that customers heard of only later. */
function asKnownOn(situation: Situation, date: Day): Situation {
  const isKnown = ({ edition, approvedOn, silent }: ApprovedPrice): boolean =>
    edition === 1 || approvedOn <= date || silent === true;
  if (tariffsOf(situation).every(({ prices }) => prices.every(isKnown))) return situation;
  return withTariffs(situation, (tariff) => ({ ...tariff, prices: tariff.prices.filter(isKnown) }));
}

function withTariffs(situation: Situation, then: (tariff: Tariff) => Tariff): Situation {
  return {
    ...situation,
    tariff: then(situation.tariff),
    formerTariffs: situation.formerTariffs?.map(then),
  };
}
