// The one review of the instalment (§ 25 AVBFernwärmeV). It sets the year's cost now beside the cost
// that the last entry pays for. It never asks why they differ, so no cause is forgotten or counted twice.
import { addDays, type Day, monthOf } from '../calendar/day.ts';
import { objectionTo } from '../changes/objections.ts';
import { termsAt } from '../changes/own-terms.ts';
import { type Cause, causesOf } from '../charges/causes.ts';
import { yearCostOn } from '../charges/charge-periods.ts';
import type { Cover } from '../contract/recorded-fact.ts';
import { perDay, type Situation, tariffOn } from '../contract/situation.ts';
import { Decimal, euros, germanNumber } from '../decimal.ts';
import { percentChange } from '../pricing/comparison.ts';
import { missingFigure } from '../pricing/figures.ts';
import { clauseOn } from '../pricing/history.ts';
import { attempt, Refusal } from '../refusal.ts';
import { movesPrices } from '../terms/change.ts';
import {
  type Consumption,
  coverAt,
  coveredDay,
  coverOf,
  expectedConsumption,
  asCorrected,
} from './cover.ts';
import {
  entryMeantFor,
  type LedgerEntry,
  type LedgerFact,
  ledgerOf,
  monthSetFor,
  placeOf,
} from './ledger.ts';
import { instalmentsPerYear, pricedOn } from './schedule.ts';
import { perInstalment, rounded, samePercentage, shareOfYear, type Worked } from './working.ts';

export interface NewAmount {
  readonly amount: string;
  readonly paysFor: Cover;
  /** German: the causes and the working. */
  readonly reasons: readonly string[];
}

export type Review =
  | { readonly answer: 'keep'; readonly reasons: readonly string[] }
  | ({ readonly answer: 'ask' } & NewAmount)
  | ({ readonly answer: 'put-before-a-person'; readonly doubt: string } & NewAmount)
  /** The cost has moved, but a figure of the contract or a price is missing. */
  | {
      readonly answer: 'cannot-tell';
      readonly causes: readonly Cause[];
      readonly obstacle: Refusal;
    };

const KEEP: Review = { answer: 'keep', reasons: [] };

export const reviewInstalment = perDay((situation, month): Review => {
  const date = pricedOn(situation, month);
  const entry = entryMeantFor(situation, month);
  const { prices } = termsAt(situation, date);
  // Whoever has set the instalment to nothing wants none to be asked for.
  const isSet = entry.amount !== undefined && !new Decimal(entry.amount).isZero();
  if (!prices || prices.instalment.follows === 'nothing' || !isSet) return KEEP;

  // By the month, as a due day that has moved from the 15th to the 5th is still the one paid for.
  const isAhead = monthOf(date) < monthOf(coveredDay(situation, entry, date));
  // But a quarterly amount from May is no monthly one, if twelve instalments return in March.
  const count = instalmentsPerYear(situation, month);
  if (isAhead && (entry.fact?.paysFor?.count ?? count) === count) return KEEP;

  const covered = attempt(() => coverOf(situation, entry, date));
  const causes = causesSince(situation, entry, date);
  const hasCause = causes.length > 0 || otherCauses(situation, entry, month).length > 0;
  if (covered instanceof Refusal && !hasCause) return KEEP;
  const review = attempt(() => weigh(situation, entry, covered, month));
  if (!(review instanceof Refusal)) {
    if (review.answer === 'keep') return review;
    const why = [...causes.map(({ text }) => text), ...otherCauses(situation, entry, month)];
    return { ...review, reasons: [...why, ...review.reasons] };
  }
  return hasCause ? { answer: 'cannot-tell', causes, obstacle: review } : KEEP;
});

/** `covered` is a refusal where the prices at which the amount was set are not on record. */
function weigh(
  situation: Situation,
  entry: LedgerEntry,
  covered: Cover | Refusal,
  month: Day,
): Exclude<Review, { answer: 'cannot-tell' }> {
  const date = pricedOn(situation, month);
  const expected = expectedConsumption(situation);
  const current = entry.amount ?? '0';
  const isSetByHand = ledgerOf(situation).some(
    ({ fact, setBy, status }) =>
      fact &&
      status === 'counts' &&
      setBy !== 'rule' &&
      isNewer(fact, expected) &&
      placeOf(fact) <= placeOf(entry.fact),
  );
  const { follows } = clauseOn(tariffOn(situation, date), date).instalment;
  // An amount that is newer than the consumption figure knows more than that figure.
  const startsAfresh = expected && follows === 'expected-year' && !isSetByHand;

  if (covered instanceof Refusal) {
    if (!startsAfresh) {
      // What keeps today's cost from being known is the more useful thing to name.
      yearCostOn(situation, date, new Decimal(expected?.kwh ?? 0));
      throw expected ? new Refusal(OLD_PRICES_MISSING) : missingFigure('annualKwh');
    }
    return judge(situation, current, shareOfYear(coverAt(situation, date, month, expected.kwh)));
  }
  if (!startsAfresh) covered = asCorrected(situation, entry, covered);
  // A new list's consumption is the next expectation, but only a bill's is a reason to ask.
  const kwh = expected && isBilledSince(expected, entry) ? expected.kwh : covered.annualKwh;
  const now = coverAt(situation, date, month, kwh);
  if (perInstalment(now).eq(perInstalment(covered))) return { answer: 'keep', reasons: [] };
  if (!startsAfresh) return judge(situation, current, samePercentage(current, covered, now));
  const afresh = coverAt(situation, date, month, expected.kwh);
  return judge(
    situation,
    current,
    shareOfYear(afresh),
    percentChange(perInstalment(covered), perInstalment(now)),
  );
}

const OLD_PRICES_MISSING =
  'Die Preise, zu denen der Abschlag festgesetzt wurde, sind nicht erfasst; er kann ihnen deshalb nicht prozentual folgen.';

/** `costPercent` is how far the year's cost has moved, where the amount need not have moved alike. */
function judge(
  situation: Situation,
  current: string,
  worked: Worked,
  costPercent?: Decimal,
): Exclude<Review, { answer: 'cannot-tell' }> {
  const { amount, steps } = rounded(situation, current, worked);
  if (!amount) return { answer: 'keep', reasons: steps };
  const paysFor = { ...worked.cover, unrounded: worked.exact.toFixed(8) };
  const percent = percentChange(current, amount);
  const isJump =
    costPercent && percent?.minus(costPercent).abs().gt(situation.policy.unusualJumpPercent);
  const doubt =
    isJump && percent
      ? `Der Abschlag würde sich von ${euros(current)} auf ${euros(amount)} ändern (${germanNumber(percent, 1)} %), die Jahreskosten aber um ${germanNumber(costPercent, 1)} %. Stimmen Jahresverbrauch und bisheriger Abschlag?`
      : undefined;
  const newAmount = { amount, paysFor, reasons: steps };
  return doubt
    ? { answer: 'put-before-a-person', doubt, ...newAmount }
    : { answer: 'ask', ...newAmount };
}

/** What has moved the charges since the day that an entry pays for, or became known only after it. */
function causesSince(situation: Situation, entry: LedgerEntry, date: Day): Cause[] {
  const since = coveredDay(situation, entry, date);
  const { fact, setBy } = entry;
  // The rule's own entry of a day follows that day's approvals; anyone else's may precede them.
  const newFrom = fact?.paysFor && addDays(fact.recordedOn, setBy === 'rule' ? 1 : 0);
  return causesOf(situation).filter(
    (cause) =>
      cause.date <= date &&
      (cause.date > since || (newFrom && cause.knownOn && cause.knownOn >= newFrom)),
  );
}

/** What moves the instalment without moving a charge on any day; in German. */
function otherCauses(situation: Situation, entry: LedgerEntry, month: Day): string[] {
  const { fact } = entry;
  const expected = expectedConsumption(situation);
  const count = instalmentsPerYear(situation, month);
  const before = instalmentsPerYear(situation, monthSetFor(situation, entry));
  const fallenAway = tariffOn(situation, month).changes.filter((change) => {
    const day = change.cancelled?.on ?? objectionTo(change, situation)?.recordedOn;
    return (
      movesPrices(change) &&
      fact?.paysFor?.on &&
      change.wanted <= fact.paysFor.on &&
      day &&
      day >= fact.recordedOn
    );
  });
  return [
    ...fallenAway.map(({ title }) => `Die Änderung „${title}“ gilt für Sie nicht.`),
    ...(expected && isBilledSince(expected, entry)
      ? [`Zuletzt wurden ${germanNumber(expected.kwh)} kWh abgerechnet.`]
      : []),
    ...(count === before ? [] : [`Abschläge im Jahr: ${count} statt ${before}.`]),
  ];
}

function isBilledSince({ isBilled, place }: Consumption, { fact }: LedgerEntry): boolean {
  return isBilled && place > placeOf(fact);
}

/** Format 1 kept no order; there every amount that was set came after the first list's consumption. */
function isNewer(fact: LedgerFact, consumption: Consumption | undefined): boolean {
  const place = consumption?.place ?? -1;
  return placeOf(fact) > place || (place === 0 && !fact.silent);
}
