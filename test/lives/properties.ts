// What must hold in every life. Each property yields a sentence for each breach.
import { addDays, earliest, latest } from '../../domain/calendar/day.ts';
import { addWorkingDays } from '../../domain/calendar/working-days.ts';
import { costOf } from '../../domain/charges/cost.ts';
import { HOLDS } from '../../domain/contract/holds.ts';
import { Decimal } from '../../domain/decimal.ts';
import { instalmentsDue } from '../../domain/instalments/due-dates.ts';
import { endingOf } from '../../domain/lifecycle/ending.ts';
import { collectsWhatWasTold } from './billing.ts';
import { diceFor } from './dice.ts';
import { noContradiction, noPlanTwice, rightRecipient } from './mail-properties.ts';
import {
  costOfDays,
  heatOf,
  knownOn,
  perYear,
  pricedDays,
  factsIn,
  instalmentsFor,
} from './model.ts';
import {
  isUntoldReduction,
  lastTold,
  leavesTwoWeeks,
  statementsAbout,
  statementsTo,
} from './told.ts';

/** A letter's way and its two weeks. After that long, what was recorded has reached the instalment. */
const DAYS_TO_SETTLE = 25;

/** A played life, with what several properties ask of it. */
export function outcomeOf(file, { live, end }) {
  const situation = file.situations.at(-1);
  const lastDay = endingOf(situation)?.date ?? end;
  // The last weeks may lack a price that is approved late.
  const period = {
    from: latest(live, file.supplyStart),
    until: earliest(lastDay, addDays(end, -30)),
  };
  // A list that corrects the rhythm says that other instalments were due all along.
  const rewrites = file.events.filter(
    ({ type, on, from, validity, figures }) =>
      type === 'list' &&
      validity &&
      !(from > on) &&
      ['terms', 'instalmentsPerYear', 'billingMonth'].some((name) => name in figures),
  );
  const knownSince = latest(live, ...rewrites.map(({ on }) => addDays(on, 45)));
  // A notice that a hold has kept back starts its six weeks late.
  const events = file.events.map((event) => {
    const notice = file.messages.find(({ key }) => key.startsWith(`change-notice.${event.id}`));
    const days = notice?.channel === 'email' ? 1 : 4;
    return event.type === 'change' && notice?.letter.address[0] === 'Erika Alt'
      ? { ...event, receivedOn: addWorkingDays(notice.on, days, 'BW') }
      : event;
  });
  return {
    ...file,
    events,
    situation,
    period,
    knownSince,
    dice: diceFor(`periods ${live}/${file.number}`),
    days: pricedDays(events, period.from, period.until),
    instalments: instalmentsDue(situation, knownSince, period.until).map((it) => ({
      ...it,
      amount: Number(it.amount),
    })),
    statements: statementsTo(file),
  };
}

const cost = (situation, from, until, kwh) => costOf(situation, { from, until }, new Decimal(kwh));
const isOff = (one, other, cents) => !(Math.abs(one - other) <= cents / 100 + 1e-9);

function* sameCost({ situation, days, dice }) {
  const start = dice.between(0, days.length - 1);
  const jumps = days.filter(
    (it, at) => at > 0 && ['perKwh', 'withVat'].some((name) => it[name] !== days[at - 1][name]),
  );
  const oneDay = dice.oneOf(days[start], ...jumps);
  for (const part of [days, days.slice(start, start + dice.between(1, 366)), [oneDay]]) {
    const [from, until] = [part[0].date, part.at(-1).date];
    const kwh = `${dice.between(100, 60_000)}.000`;
    const [found, expected] = [cost(situation, from, until, kwh), costOfDays(part, Number(kwh))];
    // Each line is rounded to the cent, and its heat to the kWh.
    if (
      ['net', 'gross'].some((sum) => isOff(found[sum], expected[sum], 1 + 1.5 * found.lines.length))
    )
      yield `${from} to ${until} with ${kwh} kWh costs ${found.net} net and ${found.gross} gross, by the model ${expected.net.toFixed(2)} and ${expected.gross.toFixed(2)}`;
  }
}

function* splitting({ situation, days, dice }) {
  if (days.length < 2) return;
  const cut = dice.between(1, days.length - 1);
  const priced = (part) =>
    cost(situation, part[0].date, part.at(-1).date, (heatOf(part) * 200).toFixed(3));
  const [whole, before, after] = [days, days.slice(0, cut), days.slice(cut)].map(priced);
  if (isOff(whole.gross, Number(before.gross) + Number(after.gross), 3 + whole.lines.length))
    yield `the whole costs ${whole.gross}, but ${before.gross} + ${after.gross} if split on ${days[cut].date}`;
}

function* raisesAreRequested({ instalments, statements }) {
  for (const instalment of instalments) {
    const asked = statementsAbout(statements, instalment).findLast((it) =>
      leavesTwoWeeks(it, instalment),
    );
    const before = instalments[instalments.indexOf(instalment) - 1];
    const isRaise = !before || instalment.amount > before.amount;
    if (isRaise && !(asked?.amount >= instalment.amount))
      yield `${instalment.amount} is due on ${instalment.date}, but two weeks earlier ${asked?.amount ?? 'nothing'} had been requested`;
  }
}

function* dueAsTold({ instalments, statements, events, every }) {
  for (const instalment of instalments) {
    const told = lastTold(statements, instalment);
    if (told !== instalment.amount && !isUntoldReduction({ events, every }, instalment, told))
      yield `${instalment.amount} is due on ${instalment.date}, but the customer was last told ${told ?? 'nothing'}`;
  }
}

function* noMonthTwice({ instalments, statements }) {
  if (new Set(instalments.map(({ month }) => month)).size < instalments.length)
    yield 'a month falls due twice';
  const last = new Map();
  for (const { month, due, on, from, kind, isBill, to } of statements) {
    // A price notice or a bill may move a due day that is still ahead.
    const moved = `${to} ${from?.slice(0, 7)}`;
    if ((kind === 'price-notice' || isBill) && on <= last.get(moved)) last.delete(moved);
    if (!month) continue;
    const earlier = last.get(`${to} ${month}`);
    if (earlier < on) yield `${month} was due on ${earlier}, and on ${on} is asked for again`;
    last.set(`${to} ${month}`, due);
  }
}

/** Two cents a month for the rounding of the year's lines. */
const rounding = (events, month) => 1 + 12 / perYear(events, month);

/** After a correction the product goes on from the last amount, and the model from the last one set by hand. */
function tolerance(events, month, amount) {
  const isCorrected = events.some(
    ({ validity, figures }) => validity === 'correction' && Object.keys(figures).length > 0,
  );
  return rounding(events, month) + (isCorrected ? 2 * amount : 0);
}

function* noCauseTwice({ ruleEntries, events }) {
  for (const { amount, from, recordedOn } of ruleEntries) {
    const known = knownOn(events, recordedOn);
    const all = instalmentsFor(known, from).map((it) => it.amount);
    const [expected] = all;
    if (all.every((it) => isOff(amount, it, tolerance(known, from, Number(amount)))))
      yield `on ${recordedOn} the rule asks for ${amount} from ${from}, the model for ${expected.toFixed(2)}`;
  }
}

/** The instalments before which nothing has been recorded for a while. */
function settled({ instalments, events }, every) {
  return instalments.filter(({ month, date }) => {
    const since = addDays(`${month}-01`, -DAYS_TO_SETTLE - every);
    const count = (...kinds) =>
      kinds.flatMap((kind) => factsIn(knownOn(events, date), kind)).length;
    const isHeld = count(...HOLDS) > count('mail-released');
    return (
      !isHeld &&
      !events.some(
        ({ on, type, fact }) => type !== 'indices' && since < on && (fact?.on ?? on) <= date,
      )
    );
  });
}

function* noCauseForgotten(life) {
  for (const { amount, month, date } of settled(life, life.every)) {
    const known = knownOn(life.events, date);
    // A list's consumption is no reason to ask; it counts with the next cause.
    const lists = known
      .filter(({ figures }) => figures?.annualKwh)
      .slice(known.find(({ isOwn }) => isOwn).figures.annualKwh ? 1 : 0);
    const readings = [[], ...lists.map((_, at) => lists.slice(at))].flatMap((unused) =>
      instalmentsFor(
        known.map((it) => (unused.includes(it) ? { ...it, figures: {} } : it)),
        `${month}-01`,
      ),
    );
    const lawful = readings.flatMap((it) => [it.amount, ...(it.hasMoved ? [] : [it.byHand])]);
    // Velburg's instalment moves only by more than 5 %.
    const threshold = life.account.terms === 'velburg' ? amount * 5 : 0;
    if (
      lawful.every((expected) =>
        isOff(amount, expected, threshold + tolerance(known, date, amount)),
      )
    )
      yield `${amount} is due on ${date}, by the model ${readings[0].amount.toFixed(2)}`;
  }
}

/** The first day whose cost an event may change. */
function bearsDay({ type, on, from, wanted, until }) {
  if (type === 'list') return from ?? '2000-01-01';
  if (type === 'ended') return addDays(until, 1);
  return type === 'change' ? wanted : type === 'price' ? from : on;
}

function* pastStays({ situations, events, period }) {
  for (const [position, later] of situations.slice(1).entries()) {
    const earlier = situations[position];
    const since = events.filter(({ on }) => on >= earlier.today);
    const between = since.filter(({ on, type }) => on <= later.today || type === 'price');
    const until = earliest(
      period.until,
      addDays(earliest(earlier.today, ...between.map(bearsDay)), -1),
    );
    if (until < period.from) continue;
    const [was, is] = [earlier, later].map((it) => cost(it, period.from, until, 20_000).gross);
    if (was !== is)
      yield `the time until ${until} cost ${was} on ${earlier.today}, and ${is} on ${later.today}`;
  }
}

/** Only a bill that is entered late has asked for something before today. */
function* pastInstalmentsStay({ situations, events, knownSince }) {
  for (const [position, later] of situations.slice(1).entries()) {
    const earlier = situations[position];
    const bills = events.filter(({ on, fact }) => fact?.instalment && on >= earlier.today);
    const until = addDays(earliest(earlier.today, ...bills.map(({ fact }) => fact.on)), -1);
    const [was, is] = [earlier, later].map((it) =>
      instalmentsDue(it, knownSince, until).map(({ date, amount }) => `${amount} on ${date}`),
    );
    const only = (some, others) =>
      some.filter((it) => !others.includes(it)).join(', ') || 'nothing';
    if (was.join() !== is.join())
      yield `by ${earlier.today} ${only(was, is)} had fallen due; on ${later.today} that reads ${only(is, was)}`;
  }
}

export const PROPERTIES = {
  'every step is taken': ({ errors }) => errors,
  'product and model give the same cost': sameCost,
  'splitting a period changes its cost by rounding only': splitting,
  'a raise was requested two weeks earlier': raisesAreRequested,
  'what falls due is what the customer was last told': dueAsTold,
  'no month is asked for twice': noMonthTwice,
  'no cause is counted twice': noCauseTwice,
  'no cause is forgotten': noCauseForgotten,
  'nothing recorded later changes a past cost': pastStays,
  'nothing recorded later changes a past instalment': pastInstalmentsStay,
  'no message contradicts the facts on record': noContradiction,
  'no message goes to anyone but the customer concerned': rightRecipient,
  'no plan leaves twice on one day': noPlanTwice,
  'billing collects what the customer was last told': collectsWhatWasTold,
};

export const SAME_WEEKLY = 'daily and weekly runs end in the same amounts';

export function* sameAmounts(daily, weekly) {
  const last = settled(weekly, weekly.every).at(-1);
  const other = last && daily.instalments.find(({ month }) => month === last.month);
  // Velburg's 5 % are weighed at each run, so each of the two may lag by that much.
  const cents = last && weekly.account.terms === 'velburg' ? last.amount * 10.5 : 0;
  if (last && isOff(other?.amount, last.amount, cents))
    yield `${last.month} is ${other?.amount} with daily runs, and ${last.amount} with weekly ones`;
}
