import {
  addMonths,
  type Day,
  latest,
  monthOf,
  startOfMonth,
  day,
  addDays,
} from '../calendar/day.ts';
import { germanDate } from '../calendar/german.ts';
import { transferDay } from '../contract/customers.ts';
import type { Situation } from '../contract/situation.ts';
import {
  type Instalment,
  instalmentsDue,
  isOwed,
  payerDay,
  dueIn,
} from '../instalments/due-dates.ts';
import { takeoverRequest, takeovers } from '../instalments/requests.ts';
import { instalmentMonths, nextInstalmentMonth, regularDay } from '../instalments/schedule.ts';
import type { Planned } from './planned.ts';
import { reminderStages } from './stages.ts';

export interface InstalmentReminder {
  readonly kind: 'instalment-reminder';
  readonly instalment: Instalment;
}

/** For customers who pay by transfer, for what falls due from `since` until some months ahead. */
export function instalmentReminders(
  situation: Situation,
  since: Day,
): Planned<InstalmentReminder>[] {
  const { contract, policy, today } = situation;
  if (contract.payment !== 'transfer') return [];
  const { first } = instalmentMonths(situation);
  // A successor's plan leaves out the month of the change.
  const change = takeovers(situation).at(-1);
  const firstListed = monthOf(
    change && transferDay(change) <= today ? takeoverRequest(situation, change).from : first,
  );
  return instalmentsDue(
    situation,
    since,
    addMonths(nextInstalmentMonth(situation, startOfMonth(latest(addMonths(today, 1), first))), 2),
  )
    .filter((instalment) => isOwed(instalment) && instalment.month >= firstListed)
    .filter((instalment) => !wasRemindedBeforeItsBill(situation, instalment))
    .flatMap((instalment) =>
      reminderStages(situation, instalment.date, [policy.leads.instalmentReminder]).map(
        ({ sendOn, usefulUntil }) => ({
          key: `instalment-reminder.${instalment.date}.${instalment.month}`,
          content: { kind: 'instalment-reminder', instalment },
          sendOn,
          usefulUntil,
          concerns: payerDay(situation, instalment),
          fingerprint: instalment.amount,
          ifMissed: `Die Erinnerung an den Abschlag zum ${germanDate(instalment.date)} ging nicht rechtzeitig hinaus.`,
        }),
      ),
    );
}

/** The reminder for 4 February has left. A bill that is entered afterwards and moves the day to the 16th brings no second one. */
function wasRemindedBeforeItsBill(situation: Situation, { month, date }: Instalment): boolean {
  const first = day(`${month}-01`);
  const { fact } = dueIn(situation, first).entry;
  const regular = regularDay(situation, first);
  const remindedOn = addDays(regular, -situation.policy.leads.instalmentReminder);
  return fact?.kind === 'bill-received' && regular < date && remindedOn < fact.recordedOn;
}
