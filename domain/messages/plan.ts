import type { Day } from '../calendar/day.ts';
import { channelFor, postalAddress, recipientOf } from '../contract/recipient.ts';
import type { Situation } from '../contract/situation.ts';
import { type ChangeNotice, changeNotices } from './change-notices.ts';
import { type Circular, circulars } from './circulars.ts';
import { type ContractContent, contractMessages } from './contract-messages.ts';
import { type CustomerContent, customerMessages } from './customer-messages.ts';
import { type InstalmentPlan, instalmentPlans } from './instalment-plans.ts';
import { type InstalmentReminder, instalmentReminders } from './instalment-reminders.ts';
import type { Message } from './message.ts';
import { type NoticeContent, noticeMessages } from './notice-messages.ts';
import type { Planned } from './planned.ts';
import { type PriceNotice, priceNotices } from './price-notices.ts';
import { plannedKeyOf } from './row-key.ts';
import { obstaclesTo, waitedToTheLast } from './waiting.ts';

export type Content =
  | ContractContent
  | NoticeContent
  | CustomerContent
  | Circular
  | InstalmentPlan
  | InstalmentReminder
  | PriceNotice
  | ChangeNotice;
export type Route = Pick<Message, 'channel' | 'to'>;

/**
 * Every message that may leave, from what was useful on `since` to a year or more ahead. One that
 * waits for a person is not in the plan: so it is not queued, is withdrawn if it was, and starts no period.
 */
export function planMessages(
  situation: Situation,
  since: Day = situation.today,
): Planned<Content>[] {
  return wantedMessages(situation, since).filter((message) =>
    message.usefulUntil < situation.today
      ? !waitedToTheLast(situation, message)
      : obstaclesTo(situation, message).length === 0,
  );
}

/** The messages that wait for a person's word on this fact. */
export function waitingFor(situation: Situation, factId: string): Planned<Content>[] {
  return wantedMessages(situation).filter((message) =>
    obstaclesTo(situation, message).some(({ id }) => id === factId),
  );
}

/** What the rules would send if no question were open. */
export function wantedMessages(
  situation: Situation,
  since: Day = situation.today,
): Planned<Content>[] {
  const notices = priceNotices(situation);
  return [
    ...contractMessages(situation, since),
    ...instalmentPlans(
      situation,
      notices.map(({ topic }) => topic),
    ),
    ...instalmentReminders(situation, since),
    ...notices,
    ...changeNotices(situation),
    ...noticeMessages(situation),
    ...customerMessages(situation),
    ...circulars(situation),
  ].filter(({ usefulUntil }) => usefulUntil >= since);
}

/** Absent while nobody is known to be the customer. */
export function routeOf(situation: Situation, message: Planned<Content>): Route | undefined {
  const customer = recipientOf(situation, message);
  if (!customer) return undefined;
  const hasFailed = situation.failedMails?.includes(message.key);
  const channel = hasFailed ? 'letter' : channelFor(situation, message);
  return {
    channel,
    to: channel === 'email' && customer.email ? customer.email : postalAddress(customer),
  };
}

/** The last check before a row leaves: a recorded fact wins over a queued message. */
export function stillHolds(situation: Situation, row: Message): boolean {
  return planOfRow(situation, row) !== undefined;
}

/** Absent where the rules no longer want the row's message, or not by its route. */
export function planOfRow(situation: Situation, row: Message): Planned<Content> | undefined {
  // A price notice goes to everyone at once, and hangs on no other message.
  const wanted: readonly Planned<Content>[] =
    row.kind === 'price-notice' ? priceNotices(situation) : wantedMessages(situation);
  const rowsKey = plannedKeyOf(row);
  return wanted.find(
    (planned) =>
      planned.key === rowsKey &&
      planned.usefulUntil >= situation.today &&
      obstaclesTo(situation, planned).length === 0 &&
      goesBy(row, routeOf(situation, planned)),
  );
}

export function goesBy(row: Route, route: Route | undefined): boolean {
  return row.channel === route?.channel && row.to === route.to;
}
