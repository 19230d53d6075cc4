import {
  addDays,
  addMonths,
  type Day,
  day,
  latest,
  startOfMonth,
  yearOf,
} from '../calendar/day.ts';
import { termsAt } from '../changes/own-terms.ts';
import type { Contract } from '../contract/contract.ts';
import { comingTakeover } from '../contract/customers.ts';
import { firstDayOfPost, type Hold, HOLDS, releaseOf } from '../contract/holds.ts';
import { paymentOf } from '../contract/recipient.ts';
import { beforeAmendment, factsOf, type Situation } from '../contract/situation.ts';
import {
  firstMonthDue,
  type Instalment,
  instalmentsOfMonths,
  isOwed,
  payerDay,
} from '../instalments/due-dates.ts';
import { ledgerOf } from '../instalments/ledger.ts';
import {
  firstRequest,
  hasBeenSent,
  requestFor,
  takeoverRequest,
  takeovers,
} from '../instalments/requests.ts';
import {
  billingYearStart,
  defaultDay,
  dueDayChanges,
  firstMonthFrom,
  instalmentMonths,
  instalmentPositions,
  instalmentsStart,
  nextInstalmentMonth,
  nominalDay,
  regularDay,
} from '../instalments/schedule.ts';
import { billingMonthOn } from '../lifecycle/billing-year.ts';
import type { Planned } from './planned.ts';

export interface InstalmentPlan {
  readonly kind: 'instalment-plan';
  readonly occasion: 'start' | 'year' | 'change' | 'due-day';
  readonly instalments: readonly [Instalment, ...Instalment[]];
  readonly payment: Contract['payment'];
  /** The Mandatsreferenz of a direct debit. */
  readonly mandate?: string;
  /** German: why the amount changes, where the product has worked it out. */
  readonly reasons?: readonly string[];
}

type Occasion = Omit<Planned<InstalmentPlan>, 'content' | 'usefulUntil'> & {
  readonly occasion: InstalmentPlan['occasion'];
  readonly reasons?: InstalmentPlan['reasons'];
  /** The first day of the first month that the plan lists. */
  readonly month: Day;
  /** It also lists the year whose plan would leave by this day. */
  readonly takesIn?: Day;
};

/** `carried` holds the receipt keys of the price notices that report a new amount themselves. */
export function instalmentPlans(
  situation: Situation,
  carried: readonly (string | undefined)[] = [],
): Planned<InstalmentPlan>[] {
  const singular = [...atStart(situation), ...onChange(situation, carried)];
  const plans = [
    ...singular,
    ...onNewDueDays(situation),
    ...onCorrectedDueDays(situation, singular),
    ...eachYear(situation),
    ...longerYears(situation),
  ].flatMap((occasion) => planFor(occasion, situation));
  // One that starts a period always leaves.
  return plans.filter(
    (plan, position) =>
      plan.topic ?? !plans.slice(0, position).some((other) => repeats(plan, other, situation)),
  );
}

/** Whether another plan lists the same months, and is about as recent. */
function repeats(
  plan: Planned<InstalmentPlan>,
  other: Planned<InstalmentPlan>,
  situation: Situation,
): boolean {
  const { today, policy, deliveries } = situation;
  const { occasion, instalments } = plan.content;

  const sent = deliveries.find(({ topic }) => topic === other.topic);
  // A plan that has had to wait is as recent as its sending.
  const leaves = other.topic
    ? (sent?.sentOn ?? latest(other.sendOn, today))
    : firstDayOfPost(situation, other.sendOn);
  // A first plan announces no one amount, so any that was set since may have made it untrue.
  const isStillTrue =
    other.content.occasion === 'start'
      ? !ledgerOf(situation).some(
          ({ fact, status, askedOn }) =>
            fact && status === 'counts' && leaves <= askedOn && askedOn <= plan.sendOn,
        )
      : namesItsAmount(other);
  const lead = occasion === 'year' && isStillTrue ? policy.leads.instalmentPlan : 0;
  return (
    (addDays(plan.sendOn, -lead) <= leaves || (occasion === 'year' && !other.topic)) &&
    leaves <= latest(plan.sendOn, today) &&
    instalments.every((instalment) => other.content.instalments.includes(instalment))
  );
}

/** False once a later amount has taken the place of the one that the plan was to ask for. */
function namesItsAmount({ announces, content }: Planned<InstalmentPlan>): boolean {
  return !announces || content.instalments.some(({ amount }) => amount === announces.amount);
}

function planFor(
  { occasion, month, reasons, takesIn, ...message }: Occasion,
  situation: Situation,
): Planned<InstalmentPlan>[] {
  const lastMonth = lastMonthListed(situation, month, takesIn ?? message.sendOn);
  // A change to nothing is announced too, for until then the old amount runs on.
  const listed = instalmentsOfMonths(situation, month, lastMonth).filter(
    (instalment) =>
      instalment.date >= situation.today &&
      (message.topic ?? !mayBePaid(situation, instalment)) &&
      (occasion === 'change' || isOwed(instalment)),
  );
  // A plan is for one customer: the seller's ends before the day of transfer.
  const concerns = listed[0] && payerDay(situation, listed[0]);
  const [first, ...later] = listed.filter(
    (instalment) => payerDay(situation, instalment) === concerns,
  );
  if (!first) return [];
  const instalments = [first, ...later] as const;

  const last = later.at(-1) ?? first;
  const payment = paymentOf(situation, concerns);
  const mandate = payment === 'direct-debit' ? situation.contract.mandateReference : undefined;
  const amounts = new Set(instalments.map(({ amount }) => amount));
  const plan: Planned<InstalmentPlan> = {
    ...message,
    concerns,
    content: { kind: 'instalment-plan', occasion, instalments, payment, mandate, reasons },
    usefulUntil: last.date,
    fingerprint: [month, last.month, payment, ...amounts].join(' '),
  };
  // A reduction that has come and gone while the post rested is no news any more.
  const { topic } = message;
  return namesItsAmount(plan) || !topic || hasBeenSent(situation, { topic }) ? [plan] : [];
}

/** The day that the customer knows of is over: a bill has put it off, or it has moved while the post rested. */
function mayBePaid(situation: Situation, instalment: Instalment): boolean {
  const month = day(`${instalment.month}-01`);
  if (month > situation.today) return false;
  const hasMoved = (hold: Hold): boolean =>
    (releaseOf(situation, hold)?.recordedOn ?? situation.today) >= month &&
    dueRule(situation, startOfMonth(hold.recordedOn)) !== dueRule(situation, month);
  return (
    regularDay(situation, month) < situation.today || factsOf(situation, ...HOLDS).some(hasMoved)
  );
}

/** A new customer has never been sent a plan, so for them supply starts too. */
function atStart(situation: Situation): Occasion[] {
  const request = firstRequest(situation);
  const change = takeovers(situation).at(-1);
  const occasions: Occasion[] = [];
  if (request) {
    const { topic, sendOn } = request;
    occasions.push({
      key: `instalment-plan.${sendOn}.start`,
      occasion: 'start',
      topic,
      sendOn,
      month: instalmentMonths(situation).first,
    });
  }
  if (change) {
    const { from, ...request } = takeoverRequest(situation, change);
    // A recent plan to the seller may stand in for the yearly one, which the buyer would then lack.
    const takesIn = addDays(request.sendOn, situation.policy.leads.instalmentPlan);
    occasions.push({
      ...request,
      occasion: 'start',
      month: firstMonthFrom(situation, from),
      takesIn,
    });
  }
  return occasions;
}

/** Up to the next one that is to come. */
function eachYear(situation: Situation): Occasion[] {
  const { today, liveSince } = situation;
  const occasions: Occasion[] = [];
  for (let year = yearOf(today) - 1; year <= yearOf(today) + 2; year += 1) {
    const month = billingYearStart(situation, year);
    if (addMonths(month, 13) < today) continue;
    const sendOn = planDay(situation, year);
    if (sendOn < liveSince || sendOn <= instalmentsStart(situation)) continue;
    occasions.push({ key: `instalment-plan.${month}.year`, occasion: 'year', sendOn, month });
    if (sendOn > today) break;
  }
  return occasions;
}

/** The last plan ran to December. If the billing year now starts in June, January to May need one too. */
function longerYears(situation: Situation): Occasion[] {
  const { amendments = [], policy, liveSince } = situation;
  return amendments.flatMap((amendment): Occasion[] => {
    const { fields, recordedOn } = amendment;
    if (!fields.includes('billingMonth') && !fields.includes('terms')) return [];
    const before = beforeAmendment(situation, amendment);
    const month = addMonths(lastMonthListed(before, startOfMonth(recordedOn), recordedOn), 1);
    const next = addMonths(lastMonthListed(situation, startOfMonth(recordedOn), recordedOn), 1);
    const sendOn = addDays(nominalDay(situation, month).date, -policy.leads.instalmentPlan);
    return month < next && sendOn >= liveSince
      ? [{ key: `instalment-plan.${month}.year`, occasion: 'year', sendOn, month }]
      : [];
  });
}

/** New terms, master data or settings may move the due days after the yearly plan has left. */
function onNewDueDays(situation: Situation): Occasion[] {
  const { policy } = situation;
  const candidates = dueDayChanges(situation);
  return candidates.flatMap(({ month, knownOn }, position) => {
    const isFirst = candidates.findIndex((other) => other.month === month) === position;
    const moves = dueRule(situation, month) !== dueRule(situation, addMonths(month, -1));
    const year = yearOf(month);
    // Under the old due day, the yearly plan may have left as early as this.
    const mayHaveLeft = knownOn && knownOn >= addDays(month, -policy.leads.instalmentPlan);
    const isInYearlyPlan = month === billingYearStart(situation, year) && !mayHaveLeft;
    if (!isFirst || !moves || isInYearlyPlan || month <= instalmentsStart(situation)) return [];
    const inTime = addDays(nominalDay(situation, month).date, -policy.leads.instalmentPlan);
    const last = candidates.findLast((other) => other.month === month && other.knownOn)?.knownOn;
    const key = `instalment-plan.${month}.due-day${last ? `.${last}` : ''}`;
    return [{ key, occasion: 'due-day', sendOn: last ?? inTime, month }];
  });
}

/** A correction reaches back, so it moves no day by itself. But an earlier plan has named the wrong ones. */
function onCorrectedDueDays(situation: Situation, singular: readonly Occasion[]): Occasion[] {
  return (situation.amendments ?? []).flatMap((amendment): Occasion[] => {
    const { from, recordedOn: sendOn } = amendment;
    if (from) return [];
    const before = beforeAmendment(situation, amendment);
    const month = firstMonthFrom(situation, sendOn);
    const hadPlan = [...singular, ...eachYear(before)].some((plan) => plan.sendOn < sendOn);
    return hadPlan && dueRule(before, month) !== dueRule(situation, month)
      ? [{ key: `instalment-plan.${month}.due-day.${sendOn}`, occasion: 'due-day', sendOn, month }]
      : [];
  });
}

function dueRule(situation: Situation, month: Day): string {
  const {
    day = defaultDay(situation, month),
    workingDay,
    saturdays,
  } = termsAt(situation, month).instalments;
  const positions = instalmentPositions(situation, month);
  const rhythm = positions.length < 12 ? [billingMonthOn(situation, month), ...positions] : [];
  return [workingDay ? `${workingDay} ${saturdays}` : day, ...rhythm].join();
}

/**
 * An amount that a later entry replaces before it is ever due needs no plan. One that has left
 * stays, or the yearly plan that it stood in for would follow after all.
 */
function onChange(situation: Situation, carried: readonly (string | undefined)[]): Occasion[] {
  return ledgerOf(situation).flatMap((entry): Occasion[] => {
    const { fact, status } = entry;
    const request = requestFor(situation, entry);
    if (!request || status !== 'counts' || fact?.kind !== 'instalment-changed') return [];
    const hasLeft = hasBeenSent(situation, request);
    if (fact.requestedIn && (hasLeft || carried.includes(request.topic))) return [];
    const due = firstMonthDue(situation, entry);
    if (!due && !hasLeft) return [];
    const { kind, on: date, amount, reasons } = fact;
    const plan = {
      ...request,
      occasion: 'change',
      month: due ?? entry.month,
      reasons,
      announces: { kind, date, amount },
    } as const;
    return [plan, ...(due ? forTheBuyer(situation, plan) : [])];
  });
}

/** A buyer who already has their plan hears of an amount that starts in the seller's time. */
function forTheBuyer(situation: Situation, { key, sendOn, month, reasons }: Occasion): Occasion[] {
  const change = comingTakeover(situation, sendOn);
  if (!change) return [];
  const { from, topic } = takeoverRequest(situation, change);
  const first = firstMonthFrom(situation, from);
  const hadPlan = situation.deliveries.some((sent) => sent.topic === topic && sent.sentOn < sendOn);
  return hadPlan && month < first
    ? [{ key: `${key}.buyer`, occasion: 'change', sendOn, month: first, reasons }]
    : [];
}

function planDay(situation: Situation, year: number): Day {
  const month = nextInstalmentMonth(situation, billingYearStart(situation, year));
  const firstDue = nominalDay(situation, month).date;
  return addDays(firstDue, -situation.policy.leads.instalmentPlan);
}

/** A plan runs until the next yearly one that is still to come. */
function lastMonthListed(situation: Situation, month: Day, sendOn: Day): Day {
  let year = yearOf(month) - 1;
  while (billingYearStart(situation, year) <= month || planDay(situation, year) <= sendOn)
    year += 1;
  return addMonths(billingYearStart(situation, year), -1);
}
