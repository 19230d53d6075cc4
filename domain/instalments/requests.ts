// A first or changed instalment is due two weeks after its request is received, at the earliest.
import { addDays, addMonths, type Day, latest, startOfMonth } from '../calendar/day.ts';
import { type Explained, explainPeriodAfter } from '../calendar/explained.ts';
import { germanDate } from '../calendar/german.ts';
import { weeks } from '../calendar/length.ts';
import { termsAt } from '../changes/own-terms.ts';
import { customerChanges, transferDay, comingTakeover } from '../contract/customers.ts';
import { receiptOf } from '../contract/receipt.ts';
import { type Addressing, channelFor } from '../contract/recipient.ts';
import type { RecordedFact } from '../contract/recorded-fact.ts';
import { perSituation, type Situation, supplyStartOf } from '../contract/situation.ts';
import { Decimal } from '../decimal.ts';
import { entryMeantFor, isFormat1, type LedgerEntry, ledgerOf } from './ledger.ts';
import {
  firstMonthFrom,
  instalmentMonths,
  instalmentsStart,
  nextInstalmentMonth,
  nominalDay,
  regularDay,
} from './schedule.ts';

export interface InstalmentRequest extends Addressing {
  readonly topic: string;
  readonly sendOn: Day;
}

/** From when an amount is owed. */
export interface Start {
  /** The first day of the first month that it applies to. */
  readonly month: Day;
  /** Absent where it counts as requested long ago. */
  readonly notBefore?: Explained;
}

/** Absent for a contract that was already running when it was imported. */
export function firstRequest(situation: Situation): InstalmentRequest | undefined {
  const start = instalmentsStart(situation);
  const { liveSince } = situation;
  // Where instalments run from signature, a new contract reaches the list after their start.
  const isStillToBegin =
    (supplyStartOf(situation) ?? start) >= liveSince &&
    nominalDay(situation, instalmentMonths(situation).first).date >= liveSince;
  if (start < liveSince && !isStillToBegin) return undefined;
  return { topic: 'instalment.first', sendOn: latest(start, liveSince) };
}

/** A successor pays from the day of transfer or, where none is named, from the next month. */
export function takeoverRequest(
  { policy, today }: Situation,
  change: RecordedFact<'customer-changed'>,
): InstalmentRequest & { readonly key: string; readonly from: Day } {
  return {
    key: `instalment-plan.${change.on}.takeover`,
    topic: `instalment.takeover.${change.on}`,
    sendOn: latest(change.recordedOn, addDays(transferDay(change), -policy.leads.instalmentPlan)),
    concerns: latest(transferDay(change), today),
    from: change.from ?? addMonths(startOfMonth(change.on), 1),
  };
}

/** The changes of customer whose successor has been asked for instalments, or is to be. */
export function takeovers(situation: Situation): RecordedFact<'customer-changed'>[] {
  return customerChanges(situation).filter(
    (change, position, all) =>
      !change.silent &&
      (position === all.length - 1 || hasBeenSent(situation, takeoverRequest(situation, change))),
  );
}

/** For each new customer, the first month of their plan and the end of its two weeks. */
export const customersStarts = perSituation((situation): Required<Start>[] => {
  const first = firstRequest(situation);
  const starts = takeovers(situation).flatMap((change) => {
    const request = takeoverRequest(situation, change);
    const month = firstMonthFrom(situation, latest(request.from, request.sendOn));
    // No plan leaves where nothing is owed, so its receipt would be awaited for ever.
    return new Decimal(entryMeantFor(situation, month).amount ?? 0).isZero()
      ? []
      : { month, request };
  });
  return [
    ...(first ? [{ month: ledgerOf(situation)[0].month, request: first }] : []),
    ...starts,
  ].map(({ month, request }) => ({
    month,
    notBefore: twoWeeksAfter(receiptOf(situation, request)),
  }));
});

/** The message that asks for an entry's amount. A bill has asked for its own, and history needs none. */
export function requestFor(
  situation: Situation,
  { fact, askedOn }: LedgerEntry,
): (InstalmentRequest & { readonly key: string }) | undefined {
  if (fact?.kind !== 'instalment-changed' || fact.silent) return undefined;
  const name = [fact.on, fact.amount, isFormat1(fact) ? undefined : (fact.id.split('.')[2] ?? 1)]
    .filter(Boolean)
    .join('.');
  const takeover = comingTakeover(situation, askedOn);
  return {
    key: `instalment-plan.${name}`,
    topic: fact.requestedIn ?? `instalment.${name}`,
    sendOn: askedOn,
    // The plan may be the seller's or the buyer's, so its period must allow for the slower way.
    inWriting:
      termsAt(situation, askedOn).instalments.change?.inWriting ||
      (takeover &&
        [askedOn, transferDay(takeover)].some(
          (concerns) => channelFor(situation, { concerns }) === 'letter',
        )),
  };
}

/** Our reading: the old amount runs on until a regular due day lies two weeks after receipt. */
export function takesHold(situation: Situation, entry: LedgerEntry): Start {
  const receipt = receiptFor(situation, entry);
  if (!receipt) return { month: entry.month };
  const notBefore = twoWeeksAfter(receipt);
  const notUntil = (month: Day): Day => nextInstalmentMonth(situation, latest(entry.month, month));
  if (namesItsDay(situation, entry)) {
    return { month: notUntil(addMonths(startOfMonth(receipt.date), 1)), notBefore };
  }
  let month = notUntil(startOfMonth(receipt.date));
  while (regularDay(situation, month) < notBefore.date) {
    month = notUntil(addMonths(month, 1));
  }
  return { month, notBefore };
}

/** Leutkirch has every change start with the month after its receipt, a reduction too. */
export function namesItsDay(situation: Situation, { askedOn }: LedgerEntry): boolean {
  return termsAt(situation, askedOn).instalments.change?.fromMonthAfterReceipt ?? false;
}

export function hasBeenSent(
  { deliveries }: Situation,
  { topic }: Pick<InstalmentRequest, 'topic'>,
): boolean {
  return deliveries.some((delivery) => delivery.topic === topic);
}

function receiptFor(situation: Situation, entry: LedgerEntry): Explained | undefined {
  const { fact } = entry;
  if (fact?.kind === 'bill-received') {
    const step = `Die Rechnung, die ihn nennt, ging am ${germanDate(fact.on)} zu.`;
    return { date: fact.on, steps: [step] };
  }
  const request = requestFor(situation, entry);
  return request && receiptOf(situation, request);
}

function twoWeeksAfter(receipt: Explained): Explained {
  const { date, steps } = explainPeriodAfter(receipt.date, weeks(2), 'Zugang');
  const rule =
    'Ein erster oder geänderter Abschlag wird frühestens zwei Wochen nach Zugang der Aufforderung fällig (§ 27 Abs. 1 AVBFernwärmeV).';
  return { date, steps: [rule, ...receipt.steps, ...steps] };
}
