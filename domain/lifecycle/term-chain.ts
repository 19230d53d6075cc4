import { addDays, type Day, day, earliest, yearOf } from '../calendar/day.ts';
import { lastDayForNotice, periodAfter, periodFrom } from '../calendar/periods.ts';
import { remembered, shared } from '../calendar/remembered.ts';
import { versionsOf } from '../changes/own-terms.ts';
import { hasNoTerm } from '../contract/check-contract.ts';
import type { Contract } from '../contract/contract.ts';
import { addWorkingDays } from '../calendar/working-days.ts';
import type { Fact } from '../contract/fact.ts';
import {
  factsOf,
  regionAt,
  type Situation,
  supplyStartOf,
  perSituation,
} from '../contract/situation.ts';
import { Refusal } from '../refusal.ts';
import type { OpenEnded } from '../terms/duration.ts';
import { termsOn } from '../terms/terms-on.ts';
import type { Terms, TermsVersions } from '../terms/terms.ts';

/** The first term of a contract, or one of its renewals. */
export interface Term {
  readonly start: Day;
  readonly end: Day;
  /** The version of the terms that governs how this term ends. */
  readonly terms: Terms;
  /** With neither this nor `openEnded`, the contract ends by itself with this term. */
  readonly renewal?: Renewal;
  /** The contract runs on with no fixed end. Notice by `noticeBy` ends it with this term. */
  readonly openEnded?: OpenEnded & { readonly noticeBy: Day };
  /** The renewal that began this term; absent for the first. */
  readonly renewedBy?: Renewal;
  /** The day of the agreement that has given this term its end. */
  readonly extendedOn?: Day;
}

/** Master data, with what the facts have changed about its terms. */
export type RunningContract = Contract & {
  readonly extensions?: readonly Fact<'extension-agreed'>[];
};

export type Renewal = NonNullable<Terms['renewal']> & {
  readonly noticeBy: Day;
  /** The first and the last day of the renewed term. */
  readonly from: Day;
  readonly until: Day;
};

/** By a renewal clause, and then by the end of the term that it renews. */
const renewalsOf = shared((renewal: NonNullable<Terms['renewal']>) =>
  remembered((termEnd: Day): Renewal => ({
    noticeBy: lastDayForNotice(termEnd, renewal.notice),
    from: addDays(termEnd, 1),
    until: periodFrom(addDays(termEnd, 1), renewal.length),
    ...renewal,
  })),
);

/**
 * The terms that follow each other if nobody gives notice: endless where the contract renews,
 * and none where it is open-ended (BGH VIII ZR 111/13).
 */
export function* termChain(contract: RunningContract, versions: TermsVersions): Generator<Term> {
  const signedUnder = termsOn(versions, contract.signedOn);
  if (hasNoTerm(contract, signedUnder)) return;
  let { start, end } = firstTerm(contract, signedUnder);
  let renewedBy: Renewal | undefined;
  for (;;) {
    let extendedOn: Day | undefined;
    for (const { on, ends } of contract.extensions ?? []) {
      const isOfThisTerm = on <= end && (start <= on || !renewedBy);
      if (isOfThisTerm && end <= ends) [end, extendedOn] = [ends, on];
    }
    const { terms, renewal } = governing(contract, versions, end);
    const openEnded = renewal ? undefined : openEndedAfter(end, terms);
    yield { start, end, terms, renewal, openEnded, renewedBy, extendedOn };
    if (!renewal) return;
    renewedBy = renewal;
    start = renewal.from;
    end = renewal.until;
  }
}

export function termChainOf(situation: Situation): Generator<Term> {
  return termChain(runningContract(situation), versionsOf(situation));
}

export function runningContract(situation: Situation): RunningContract {
  const extensions = factsOf(situation, 'extension-agreed');
  return { ...situation.contract, supplyStart: supplyStartOf(situation), extensions };
}

/** The term with which the contract ends by itself, if it does. */
export const lastTerm = perSituation((situation): Term | undefined => {
  // A term that renews under the newest version is followed by others that do.
  const newest = versionsOf(situation).at(-1);
  const term = findTerm(
    termChainOf(situation),
    ({ terms, renewal }) => !renewal || terms === newest,
  );
  return (term?.renewal ?? term?.openEnded) ? undefined : term;
});

export function findTerm(
  terms: Iterable<Term>,
  matches: (term: Term) => boolean,
): Term | undefined {
  for (const term of terms) if (matches(term)) return term;
  return undefined;
}

function firstTerm(contract: Contract, { id, firstTerm: rule }: Terms): { start: Day; end: Day } {
  const start = rule.from === 'signature' ? contract.signedOn : contract.supplyStart;
  if (contract.agreedEnd) return { start: start ?? contract.signedOn, end: contract.agreedEnd };
  if (!start || !rule.length) {
    const missing = rule.length ? 'der Lieferbeginn' : 'das Vertragsende';
    throw new Refusal(`Für die Laufzeit nach „${id}“ fehlt ${missing} (${rule.clause}).`);
  }
  const count = rule.counting === 'event' ? periodAfter : periodFrom;
  return { start, end: runOn(count(start, rule.length), rule.endsOn) };
}

/** The first day from `end` on that has this month and day. */
export function runOn(end: Day, monthAndDay?: string): Day {
  if (!monthAndDay) return end;
  const sameYear = day(`${yearOf(end)}-${monthAndDay}`);
  return sameYear >= end ? sameYear : day(`${yearOf(end) + 1}-${monthAndDay}`);
}

function openEndedAfter(end: Day, { openEnded }: Terms): Term['openEnded'] {
  return openEnded && { ...openEnded, noticeBy: lastDayForNotice(end, openEnded.notice) };
}

/**
 * Our reading: a later version governs a term's end only if it came into force while the window
 * was open under both rules. So no version reopens a window, or closes one after the event.
 */
function governing(
  contract: Contract,
  [oldest, ...later]: TermsVersions,
  end: Day,
): Pick<Term, 'terms' | 'renewal'> {
  let current = { terms: oldest, renewal: renewalUnder(oldest, contract, end) };
  for (const terms of later) {
    const renewal = renewalUnder(terms, contract, end);
    const closes = earliest(current.renewal?.noticeBy ?? end, renewal?.noticeBy ?? end);
    if ((terms.validFrom ?? closes) <= closes) current = { terms, renewal };
  }
  return current;
}

function renewalUnder({ renewal }: Terms, { duration }: Contract, end: Day): Renewal | undefined {
  if (!renewal || (renewal.onlyWithoutFixedTerm && duration !== 'no-fixed-term')) return undefined;
  return renewalsOf(renewal)(end);
}

/** Some working days after the window has closed: a letter that came in time may be entered late. */
export function renewalConfirmationDay(situation: Situation, noticeBy: Day): Day {
  const wait = situation.policy.leads.renewalConfirmation;
  return addWorkingDays(noticeBy, wait, regionAt(situation, noticeBy));
}
