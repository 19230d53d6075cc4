// Whoever sets an instalment passes here: a person, a bill, a list or the rule.
import { addMonths, startOfMonth } from '../calendar/day.ts';
import { germanDate } from '../calendar/german.ts';
import { nextSequence, type Situation, withFacts } from '../contract/situation.ts';
import { Decimal, euros } from '../decimal.ts';
import { endingOf } from '../lifecycle/ending.ts';
import { coverOfNew } from './cover.ts';
import { dueIn } from './due-dates.ts';
import {
  entryMeantFor,
  type LedgerEntry,
  ledgerEntry,
  type LedgerFact,
  monthSetFor,
  setsInstalment,
} from './ledger.ts';
import { instalmentMonths, instalmentsPerYear } from './schedule.ts';

/** 20000 typed for 200,00 is off by far more; a real change hardly ever by as much. */
const SLIP_FACTOR = 3;

/** The fact with its place in the ledger, the year that it pays for, and any doubt about its amount. */
export function enterInLedger<Entered extends LedgerFact>(
  situation: Situation,
  given: Entered,
): Entered {
  const fact = { ...given, sequence: given.sequence ?? nextSequence(situation) };
  if (fact.silent || fact.setBy === 'rule' || !setsInstalment(fact)) return fact;
  const entry = ledgerEntry(situation, fact);
  // A bill's own consumption is what its instalment pays for.
  const paysFor = coverOfNew(withFacts(situation, fact), fact.id);
  return { ...fact, paysFor, doubt: slipIn(situation, entry) };
}

/** Why an amount cannot be set for its day. */
export function outsideTheContract(situation: Situation, fact: LedgerFact): string | undefined {
  const { signedOn } = situation.contract;
  const { from, month, amount = '0' } = ledgerEntry(situation, fact);
  if (from < signedOn) {
    return `Der ${germanDate(from)} liegt vor der Unterzeichnung des Vertrags am ${germanDate(signedOn)}.`;
  }
  const lastDay = endingOf(situation)?.date;
  const { last = month } = instalmentMonths(situation);
  if (!lastDay || from <= lastDay || month <= last || new Decimal(amount).isZero())
    return undefined;
  return `Der Vertrag endet am ${germanDate(lastDay)}; ab dem ${germanDate(from)} ist kein Abschlag mehr fällig.`;
}

/** Set beside the amount meant for its month, and the one being paid, so that undoing a slip is none. */
function slipIn(situation: Situation, { amount = '0', month }: LedgerEntry): string | undefined {
  const { last = month } = instalmentMonths(situation);
  if (month > last) return undefined;
  const typed = new Decimal(amount).times(instalmentsPerYear(situation, month));
  const lastMonth = addMonths(startOfMonth(situation.today), -1);
  const references = [entryMeantFor(situation, month), dueIn(situation, lastMonth).entry].flatMap(
    (entry) => {
      const { amount: known, fact } = entry;
      const count =
        fact?.paysFor?.count ?? instalmentsPerYear(situation, monthSetFor(situation, entry));
      return known && !new Decimal(known).isZero()
        ? { known, year: new Decimal(known).times(count) }
        : [];
    },
  );
  const [before] = references;
  if (!before || references.some(({ year }) => !isFarFrom(typed, year))) return undefined;
  const size = typed.gt(before.year) ? 'mehr als das Dreifache' : 'weniger als ein Drittel';
  return `${euros(amount)} sind ${size} des bisherigen Abschlags von ${euros(before.known)}. Bis jemand den Betrag bestätigt, wird er weder mitgeteilt noch fällig.`;
}

export function isFarFrom(amount: Decimal, last: Decimal): boolean {
  return amount.gt(last.times(SLIP_FACTOR)) || amount.times(SLIP_FACTOR).lt(last);
}
