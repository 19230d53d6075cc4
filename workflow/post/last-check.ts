// What every row passes just before it is mailed or printed.
import { isDeepStrictEqual } from 'node:util';
import { composeLetter } from '../../adapters/letters/compose.ts';
import type { Letter } from '../../adapters/letters/letter.ts';
import { contractItems } from '../../adapters/store/contracts.ts';
import type { Stored } from '../../adapters/store/item.ts';
import { messageItems, wordingItems } from '../../adapters/store/outbox.ts';
import { put, save, unchanged, type Write } from '../../adapters/store/writes.ts';
import type { Customer } from '../../domain/contract/contract.ts';
import { recipientOf } from '../../domain/contract/recipient.ts';
import { hasBeen, type Message, type Status } from '../../domain/messages/message.ts';
import { requirementOf, statusByMode } from '../../domain/messages/modes.ts';
import { planOfRow } from '../../domain/messages/plan.ts';
import type { Context } from '../context.ts';
import { advanceContract } from '../contracts/advance-contract.ts';
import { requireContract, situationOf } from '../contracts/load-situation.ts';
import { requireWording } from '../outbox/show-message.ts';
import { withStatus } from '../outbox/with-status.ts';
import { followOwed } from './owed-task.ts';

export interface Cleared {
  /** As it reads today. */
  readonly letter: Letter;
  readonly recipient?: Customer;
  /** They keep the wording, and fail the commit if the contract has changed since the check. */
  readonly writes: readonly Write[];
}

/** A row that may not leave is dealt with: withdrawn by its contract, or set aside by its mode. */
export async function lastCheck(
  context: Context,
  row: Stored<Message>,
  contract: string,
): Promise<Cleared | 'overtaken' | 'set-aside'> {
  const { value: message } = row;
  const { head, file } = await requireContract(context, contract);
  const situation = await situationOf(context, file);
  const planned = planOfRow(situation, message);
  if (!planned) {
    await advanceContract(context, contract);
    return 'overtaken';
  }
  const status = statusByMode(context.settings, planned, message.channel) ?? 'withdrawn';
  if (status !== 'pending' && !hasBeen(message, 'in-review', 'owed', 'printed', 'sending')) {
    await setAside(context, row, status, requirementOf(planned));
    return 'set-aside';
  }

  const stored = await requireWording(context, message.id);
  // Nearly every email leaves on the day on which it was composed.
  const isFresh = message.channel === 'email' && stored.letter.date === context.today;
  const letter = isFresh
    ? stored.letter
    : composeLetter(planned, situation, context.settings.utility);
  const writes = [unchanged(contractItems, head)];
  if (!isFresh && !isDeepStrictEqual(JSON.parse(JSON.stringify(letter)), stored.letter)) {
    const mayHaveLeft = hasBeen(message, 'printed', 'sending');
    const earlier = mayHaveLeft ? [...(stored.earlier ?? []), stored.letter] : undefined;
    writes.push(put(wordingItems, { id: message.id, letter, earlier }));
  }
  return { letter, recipient: recipientOf(situation, planned), writes };
}

/** The settings have changed since the row was queued. */
async function setAside(
  context: Context,
  row: Stored<Message>,
  status: Status,
  requiredBy: string | undefined,
): Promise<void> {
  const note = 'Nach der Einstellung „messages“ nicht versandt.';
  const message = withStatus(context, { ...row.value, requiredBy }, status, note);
  await context.table.commit([
    save(messageItems, row, message),
    ...(await followOwed(context, message)),
  ]);
}
