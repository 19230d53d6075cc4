// What a customer was told about instalments, read from the words of each letter and from the bills.
import { addDays, dayOf, addMonths } from '../../domain/calendar/day.ts';
import { MONTH_NAMES } from '../../domain/calendar/german.ts';
import { addWorkingDays } from '../../domain/calendar/working-days.ts';
import { HOLDS } from '../../domain/contract/holds.ts';
import { factsIn, knownOn } from './model.ts';

const amountOf = (text) =>
  Number(
    text
      .match(/[\d.]+,\d\d/)[0]
      .replaceAll('.', '')
      .replace(',', '.'),
  );
const shortDay = (text) => text.split('.').reverse().join('-');

/** „Februar 2026“ or „Montag, 16. Februar 2026“. */
function longDay(text) {
  const [, date = 1, month, year] = text.match(/(?:(\d+)\.\s)?(\p{L}+)\s(\d{4})/u);
  return dayOf(Number(year), MONTH_NAMES.indexOf(month) + 1, Number(date));
}

/** Each has an amount, and either one `month` with its `due` day, or the day `from` which it runs on. */
export function statementsIn({ kind, key, letter: { body } }) {
  const summary = Object.fromEntries(body.flatMap((it) => (it.type === 'summary' ? it.rows : [])));
  if (kind === 'instalment-reminder') {
    const month = key.match(/\.(\d{4}-\d\d)(?!-)/)[1];
    return [{ month, due: longDay(summary['Fällig am']), amount: amountOf(summary.Betrag) }];
  }
  const replaced = JSON.stringify(body).match(/Ab (\p{L}+ \d{4}) gilt nicht dieser Betrag/u);
  if (summary['Neuer Abschlag'])
    return [
      {
        until: replaced && longDay(replaced[1]).slice(0, 7),
        from: longDay(summary['Erstmals fällig']),
        amount: amountOf(summary['Neuer Abschlag']),
      },
    ];
  const plan = body.find(({ columns }) => columns?.[1]?.label === 'Fällig am');
  const rows = (plan?.rows ?? []).map(([month, due, amount]) => ({
    month: longDay(month).slice(0, 7),
    due: shortDay(due),
    amount: amountOf(amount),
  }));
  // A plan's last amount runs on until another is told.
  return [
    ...rows,
    ...rows
      .slice(-1)
      .map(({ month, amount }) => ({ from: addMonths(`${month}-01`, 1), amount, runsOn: true })),
  ];
}

/** In the order in which the utility knew of them. `received` is assumed as the settings do. */
export function statementsTo({ messages, events, supplyStart }) {
  const opening = events.find(({ isOwn }) => isOwn);
  const running = supplyStart < opening.on && {
    on: '',
    received: '2000-01-01',
    from: '',
    amount: opening.instalment,
  };
  const bills = factsIn(events, 'bill-received')
    .filter(({ fact }) => fact.instalment)
    .map(({ on, fact }) => ({
      on,
      received: fact.on,
      from: fact.from,
      amount: fact.instalment,
      isBill: true,
      to: messages.findLast((message) => message.on <= on)?.letter.address[0],
    }));
  const letters = messages.flatMap((message) => {
    const { on, kind, channel } = message;
    const region = events.some(({ terms }) => terms === 'velburg') ? 'BY-KATH' : 'BW';
    const received = addWorkingDays(on, channel === 'email' ? 1 : 4, region);
    return statementsIn(message).map((statement) => ({
      ...statement,
      on,
      kind,
      received,
      to: message.letter.address[0],
    }));
  });
  return [running || [], bills, letters].flat().sort((a, b) => a.on.localeCompare(b.on));
}

/** A plan's last amount does not run on over what was already said of the time after it. */
export function statementsAbout(statements, instalment) {
  return statements
    .filter((it) => isAbout(it, instalment))
    .reduce((heeded, it) => {
      const last = heeded.at(-1);
      const yields = it.runsOn && last && (last.month || (!last.runsOn && last.from >= it.from));
      return yields ? heeded : [...heeded, it];
    }, []);
}

export function isAbout({ month, from, until, kind, runsOn }, instalment) {
  if (until && until <= instalment.month) return false;
  // Only a price notice names a due day, which may lie in the next month.
  if (!month && (runsOn || !kind)) return from.slice(0, 7) <= instalment.month;
  return month
    ? month === instalment.month
    : from <= instalment.date &&
        from.slice(0, 7) <= addDays(`${instalment.month}-01`, 31).slice(0, 7);
}

export const leavesTwoWeeks = ({ received }, { date }) => addDays(received, 14) <= date;

/** A reduction counts at once, even while the post rests or no run has come. */
export function isUntoldReduction({ events, every }, { date, amount }, told) {
  const count = (...kinds) => kinds.flatMap((kind) => factsIn(knownOn(events, date), kind)).length;
  const isFresh = events.some(({ on }) => on <= date && date < addDays(on, every - 1));
  return amount < told && (isFresh || count(...HOLDS) > count('mail-released'));
}

/** A bill cannot raise what falls due within its two weeks. */
export function lastTold(statements, instalment) {
  return statementsAbout(statements, instalment)
    .filter((it) => (it.isBill ? it.received : it.on) <= instalment.date)
    .reduce((amount, it) => {
      const isTooSoon = it.isBill && !leavesTwoWeeks(it, instalment) && it.amount > amount;
      return isTooSoon ? amount : it.amount;
    }, undefined);
}
