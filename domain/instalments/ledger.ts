// The ledger of instalments: every amount that anyone has set, in the order of recording. Its entries
// are facts, so they are listed, corrected, struck and ruled on like any other.
import { type Day, latest, startOfMonth } from '../calendar/day.ts';
import type { RecordedFact } from '../contract/recorded-fact.ts';
import { byDay, perSituation, type Situation } from '../contract/situation.ts';
import { firstMonthFrom, instalmentsStart } from './schedule.ts';

export type LedgerFact = RecordedFact<'instalment-changed' | 'bill-received'>;

export interface LedgerEntry {
  /** Absent for the amount of the first list. */
  readonly fact?: LedgerFact;
  readonly setBy: NonNullable<LedgerFact['setBy']>;
  /** Gross euros. Only the first list may lack it. */
  readonly amount: string | undefined;
  /** The day from which the customer can be asked for it. */
  readonly askedOn: Day;
  /** The day from which it is meant to count. */
  readonly from: Day;
  /** The first day of the first month that it is meant for. Its request may make it start later. */
  readonly month: Day;
  readonly status: 'counts' | 'waits' | 'dismissed';
  /** For one of the rule's: the amount of a list, a bill or a person that it goes back to. */
  readonly author?: LedgerEntry;
}

const RANKS = { rule: 0, list: 1, bill: 2, person: 2 };

export type Ledger = readonly [LedgerEntry, ...LedgerEntry[]];

export const ledgerOf = perSituation((situation): Ledger => {
  const { openingInstalment: amount, liveSince, facts } = situation;
  const from = instalmentsStart(situation);
  const month = startOfMonth(from);
  const ledger: [LedgerEntry, ...LedgerEntry[]] = [
    { setBy: 'list', amount, askedOn: liveSince, from, month, status: 'counts' },
  ];
  for (const fact of facts
    .filter(setsInstalment)
    .sort((a, b) => placeOf(a) - placeOf(b) || byDay(a, b))) {
    const entry = ledgerEntry(situation, fact);
    const adjusted = entry.setBy === 'rule' && meantFor(ledger, entry.month);
    ledger.push(adjusted ? { ...entry, author: adjusted.author ?? adjusted } : entry);
  }
  return ledger;
});

export function setsInstalment(fact: RecordedFact): fact is LedgerFact {
  if (fact.kind === 'bill-received') return fact.instalment !== undefined;
  return fact.kind === 'instalment-changed';
}

export function ledgerEntry(situation: Situation, fact: LedgerFact): LedgerEntry {
  const isBill = fact.kind === 'bill-received';
  const { on, from = on, doubt, ruling, struck, silent } = fact;
  const askedOn = doubt && ruling && !isBill ? latest(on, ruling.on) : on;
  const isDismissed = struck !== undefined || ruling?.accepted === false;
  return {
    fact,
    setBy: fact.setBy ?? (isBill ? 'bill' : fact.requestedIn ? 'rule' : 'person'),
    amount: isBill ? fact.instalment : fact.amount,
    askedOn,
    from,
    month: firstMonthFrom(situation, silent || isFormat1(fact) ? from : latest(from, askedOn)),
    status: isDismissed ? 'dismissed' : doubt && !ruling ? 'waits' : 'counts',
  };
}

/** The month whose rhythm an amount was set for. The first list speaks of its own time. */
export function monthSetFor({ liveSince }: Situation, { fact, month }: LedgerEntry): Day {
  return fact ? month : startOfMonth(liveSince);
}

/** The entry that is meant for a month, whether or not its request has reached the customer. */
export function entryMeantFor(situation: Situation, month: Day): LedgerEntry {
  return meantFor(ledgerOf(situation), month);
}

function meantFor([opening, ...later]: Ledger, month: Day): LedgerEntry {
  return later.reduce((last, next) => (takesOver(next, last, month) ? next : last), opening);
}

/**
 * The entry recorded last wins from its month on. But a list of 10 November does not cancel what
 * a person or a bill has set from February, and the rule reviews each later month by itself.
 */
export function takesOver(next: LedgerEntry, last: LedgerEntry, month: Day): boolean {
  if (next.status !== 'counts' || next.month > month) return false;
  const isWeaker = next.setBy === 'rule' || rankOf(next) < rankOf(last);
  const yields = isWeaker && last.fact && last.month > startOfMonth(next.from);
  return !yields || isFormat1(next.fact);
}

/** An amount that was set for a month ahead keeps its weight where the rule has only adjusted it. */
function rankOf({ setBy, month, author }: LedgerEntry): number {
  return RANKS[author?.month === month ? author.setBy : setBy];
}

/** Entries of format 1 keep the rules under which their amounts were told. */
export function isFormat1(fact: LedgerFact | undefined): boolean {
  return fact !== undefined && fact.sequence === undefined;
}

/** Imported history, and what format 1 stored, come first and go by their days. */
export function placeOf(fact: RecordedFact | undefined): number {
  return !fact || fact.silent ? 0 : (fact.sequence ?? 0);
}
