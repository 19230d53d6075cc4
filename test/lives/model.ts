// The second method: what a day costs, and which instalment follows. It is written from the law and
// the printed contracts, shares only the calendar with the product, and is as plain and slow as can be.
// It reads `events`: what has been recorded so far, in that order. Its floats are compared within cents.
import {
  addDays,
  addMonths,
  dayOf,
  dayOfMonth,
  daysBetween,
  endOfMonth,
  latest,
  monthNumber,
  startOfMonth,
  yearOf,
} from '../../domain/calendar/day.ts';
import { nthWorkingDay } from '../../domain/calendar/working-days.ts';

/** Percent of a year's heat. June to August share their 4 % by days. */
const SEASON = [17, 15, 13, 8, 4, 1.304, 1.348, 1.348, 3, 8, 12, 16];
const KEHL_METERS = { 1.5: 132, 2.5: 216, 10: 288 };
const LEUTKIRCH_2024 = { 25: 537.289, 35: 886.861, 50: 1411.219, 65: 1935.577 };

const round = (value, places = 2) => Math.round(value * 10 ** places + 1e-7) / 10 ** places;
const ofType = (events, type) => events.filter((event) => event.type === type);
export const knownOn = (events, date) => events.filter(({ on }) => on <= date);
export const factsIn = (events, kind) =>
  ofType(events, 'fact').filter(({ fact }) => fact.kind === kind);

/** What was recorded last wins from its day on. The first list and a correction have no day. */
function listing(events, name, date) {
  return ofType(events, 'list').findLast(
    ({ figures, from = date }) => name in figures && from <= date,
  );
}

export function figure(events, name, date) {
  // A figure that was missing reaches back.
  const list =
    listing(events, name, date) ??
    (name === 'meterSize' && ofType(events, 'list').find(({ figures }) => name in figures));
  return list?.figures?.[name];
}

/** § 3(1) AVBFernwärmeV: four weeks to the end of a month. */
export function capacityStart({ on }) {
  return addDays(endOfMonth(addDays(on, 28)), 1);
}

function capacity(events, date) {
  const { figures, from = '' } = listing(events, 'capacityKw', date);
  const granted = factsIn(events, 'capacity-request').findLast(
    ({ fact }) => from <= capacityStart(fact) && capacityStart(fact) <= date,
  );
  return (granted?.fact ?? figures).capacityKw;
}

/** The changes that this customer has under these terms, each with its first and last day. */
function changes(events, terms) {
  return ofType(events, 'change').flatMap((change) => {
    const step = (type) => ofType(events, type).findLast(({ id }) => id === change.id);
    const isObjected = factsIn(events, 'objection-received').some(
      ({ fact }) => fact.change === change.id,
    );
    if (change.terms !== terms || step('cancelled') || isObjected) return [];
    let first = change.wanted;
    if (terms === 'leutkirch') {
      if (!step('published')) return [];
      const known = latest(step('published').on, change.receivedOn ?? change.on);
      while (first <= addDays(known, 42)) first = addMonths(first, 1);
    }
    return { ...change, first, last: lastDay(events, change) };
  });
}

/** An objector to a new rate pays the old one, but only for as long as the levy itself lasts. */
function lastDay(events, { id, until }) {
  const step = (type, of) => ofType(events, type).findLast((it) => it.id === of);
  const successors = ofType(events, 'change').filter(
    (it) => it.replaces === id && !step('cancelled', it.id),
  );
  return [
    step('ended', id)?.until ?? until ?? '9999',
    ...successors.map((it) => lastDay(events, it)),
  ].sort()[0];
}

function adjustment(events, terms, date) {
  const approved = ofType(events, 'price').filter((it) => it.terms === terms && it.from <= date);
  return approved.reduce((last, next) => (next.from < last.from ? last : next), approved[0]);
}

/** In ct/kWh, without levies. An amount that was set holds until the next adjustment. */
function energyPrice(events, terms, date) {
  const price = adjustment(events, terms, date);
  const set = changes(events, terms)
    .filter(({ prices, first }) => prices && first <= date && first >= (price?.from ?? ''))
    .sort((a, b) => a.first.localeCompare(b.first));
  if (set.length > 0) return set.at(-1).prices.AP;
  if (terms === 'velburg') return round((9.682 * price.fuel) / 100, 3);
  if (terms !== 'leutkirch') {
    const base = terms === 'kehl' ? 10.85 : 9.5;
    return round((base * (0.85 * price.fuel + 0.15 * price.cost)) / 100);
  }
  if (!price) return 12.886;
  // Whoever objected to a rise goes on from the lower price, but nobody from a higher one.
  const unopposed = events.filter(({ fact }) => fact?.kind !== 'objection-received');
  const before = Math.min(
    ...[events, unopposed].map((it) => energyPrice(it, terms, addDays(price.from, -1))),
  );
  return round((before * price.fuel) / price.fuelBefore, 3);
}

function levy(events, terms, component, date) {
  const begun = changes(events, terms).filter(({ first }) => first <= date);
  // A third rate also ends the first for someone who objected to the second.
  const follows = (later, id) =>
    later?.replaces &&
    (later.replaces === id ||
      follows(
        ofType(events, 'change').find((it) => it.id === later.replaces),
        id,
      ));
  const isReplaced = ({ id }) => begun.some((later) => follows(later, id));
  return begun
    .filter((change) => date <= change.last && !isReplaced(change))
    .reduce((sum, { surcharges }) => sum + (surcharges?.[component] ?? 0), 0);
}

/** In euros a year. */
function fixedPrice(events, terms, date) {
  const yearsStart = terms === 'velburg' ? dayOf(yearOf(date), 1, 1) : date;
  const withWages = events.filter(({ type, cost }) => type !== 'price' || cost);
  const level = adjustment(withWages, terms, yearsStart)?.cost / 100;
  const kw = capacity(events, date);
  const onTop = levy(events, terms, 'GP', date);
  if (terms === 'leutkirch') {
    const band = Object.keys(LEUTKIRCH_2024).find((upTo) => kw <= Number(upTo));
    if (!level) return LEUTKIRCH_2024[band] + onTop;
    if (band !== '25') return round(LEUTKIRCH_2024[band] * level, 3) + onTop;
    return round(385.05 * level * ((0.3 * 3400) / 2428.34 + (0.7 * 100) / 80), 3) + onTop;
  }
  if (terms === 'velburg') {
    const basic = (856.48 + (Math.max(kw, 6.5) - 6.5) * 163.08) * (0.354 + 0.646 * level);
    return round(basic) + onTop + (figure(events, 'remoteMeter', date) ? round(99.12 * level) : 0);
  }
  const meter = KEHL_METERS[figure(events, 'meterSize', date)];
  return kw * (round(115 * level) + onTop) + round(meter * level);
}

export function chargesOn(events, date) {
  const terms = figure(events, 'terms', date);
  const vat = ofType(events, 'vat').findLast(({ from }) => from <= date)?.percent ?? 19;
  return {
    terms,
    fixed: fixedPrice(events, terms, date),
    perKwh: (energyPrice(events, terms, date) + levy(events, terms, 'AP', date)) / 100,
    withVat: 1 + vat / 100,
  };
}

const daysInMonth = (date) => dayOfMonth(endOfMonth(date));

function daysInBillingYear(events, date) {
  const thisYears = dayOf(yearOf(date), figure(events, 'billingMonth', date) ?? 1, 1);
  const start = thisYears <= date ? thisYears : addMonths(thisYears, -12);
  return daysBetween(start, addMonths(start, 12));
}

/** Each day with its fixed charge, its price of a kWh and its share of a year's heat. */
export function pricedDays(events, from, until) {
  return Array.from({ length: daysBetween(from, until) + 1 }, (_, count) => {
    const date = addDays(from, count);
    const { terms, fixed, ...rest } = chargesOn(events, date);
    const parts = terms === 'leutkirch' ? 12 * daysInMonth(date) : daysInBillingYear(events, date);
    const heat = SEASON[monthNumber(date) - 1] / daysInMonth(date);
    return { date, fixed: fixed / parts, heat, ...rest };
  });
}

export const heatOf = (days) => days.reduce((sum, { heat }) => sum + heat, 0);

export function costOfDays(days, kwh) {
  const allHeat = heatOf(days);
  const cost = { net: 0, gross: 0 };
  for (const { fixed, heat, perKwh, withVat } of days) {
    const net = fixed + ((kwh * heat) / allHeat) * perKwh;
    cost.net += net;
    cost.gross += net * withVat;
  }
  return cost;
}

function yearCost(events, date, kwh) {
  const { fixed, perKwh, withVat } = chargesOn(events, date);
  return (fixed + kwh * perKwh) * withVat;
}

export const perYear = (events, month) => figure(events, 'instalmentsPerYear', month) ?? 12;

export function hasInstalment(events, month) {
  const lag = figure(events, 'terms', month) === 'velburg' ? 1 : 0;
  const position =
    (monthNumber(month) - (figure(events, 'billingMonth', month) ?? 1) - lag + 24) % 12;
  const count = perYear(events, month);
  return count === 11 ? position > 0 : position % (12 / count) === 0;
}

function nominalDay(events, month) {
  const terms = figure(events, 'terms', month);
  if (terms === 'leutkirch') return nthWorkingDay(month, 3, 'BW');
  if (terms !== 'own') return addDays(month, terms === 'kehl' ? 14 : 0);
  // A new due day counts from the next month, if that leaves three weeks for a plan.
  const setting = ofType(events, 'settings').findLast(
    ({ on, instalmentDay }) => on < month && daysBetween(on, month) + instalmentDay > 21,
  );
  return addDays(month, (setting?.instalmentDay ?? 15) - 1);
}

/** Velburg's instalment pays for the month before. */
function pricedOn(events, month) {
  const isInArrears = figure(events, 'terms', month) === 'velburg';
  return isInArrears ? addDays(month, -1) : nominalDay(events, month);
}

export function firstMonthFrom(events, date) {
  let month = startOfMonth(date);
  while (nominalDay(events, month) < date || !hasInstalment(events, month))
    month = addMonths(month, 1);
  return month;
}

/** § 25(1) AVBFernwärmeV: the expected year's cost, divided by the number of instalments. */
export function shareOfYear(events, month, kwh) {
  return yearCost(events, pricedOn(events, month), kwh) / perYear(events, month);
}

const kwhIn = ({ figures, fact }) => figures?.annualKwh ?? fact?.kwh;
const amountIn = ({ instalment, fact, isSlip }) =>
  isSlip ? undefined : (instalment ?? fact?.instalment ?? fact?.amount);

/** A new number of instalments starts with a month, and so does the amount that goes with it. */
export function meantFrom({ on, from, figures }) {
  const first =
    from && figures?.instalmentsPerYear ? addDays(endOfMonth(addDays(from, -1)), 1) : from;
  return first > on ? first : on;
}

/** The amount that a list, a bill or a clerk has set for a month. */
function setByHand(events, month) {
  const [opening, ...later] = events.filter(amountIn).map((event) => {
    const meant = meantFrom(event.fact ?? event);
    return { event, meant, first: firstMonthFrom(events, meant) };
  });
  return later.reduce((last, next) => {
    const yields = !next.event.fact && last.event.fact && last.first > startOfMonth(next.meant);
    return next.first > month || yields ? last : next;
  }, opening);
}

/**
 * `amount` is what a month's instalment becomes once the cost has moved: by the same percentage where
 * it is newer than the consumption figure (§ 25(2)), and otherwise the share of the year.
 */
export function instalmentsFor(events, month) {
  const { event, meant } = setByHand(events, month);
  // An amount pays for the month in which it was first due, by the rhythm of its own time.
  const then = events.filter(({ on, validity }) => on <= event.on || validity === 'correction');
  const first = firstMonthFrom(then, meant);
  // Its letter may have come too late for that month.
  const isClose = daysBetween(event.on, nominalDay(then, first)) < 25;
  const months = isClose ? [first, firstMonthFrom(then, addMonths(first, 1))] : [first];
  return months.map((paidFor) => instalmentFor(events, month, event, paidFor));
}

function instalmentFor(events, month, event, first) {
  const byHand = amountIn(event);
  const isOpening = event === ofType(events, 'list')[0];
  const consumption = events.findLast(kwhIn);
  const age = events.indexOf(event) - events.indexOf(consumption);
  // A correction says what an amount was really set for.
  const then = events.filter(
    ({ on, validity }) => on <= event.on || ((isOpening || age > 0) && validity === 'correction'),
  );
  const shareThen = (kwh) =>
    isOpening
      ? yearCost(then, event.on, kwh) / perYear(then, event.on)
      : shareOfYear(then, first, kwh);
  const kwh = consumption
    ? kwhIn(consumption)
    : (byHand - shareThen(0)) / (shareThen(1) - shareThen(0));
  const share = shareOfYear(events, month, kwh);
  return {
    amount: age > 0 ? (byHand * share) / shareThen(kwh) : share,
    byHand,
    hasMoved: Math.abs(share - shareThen(kwh)) > 0.001,
  };
}
