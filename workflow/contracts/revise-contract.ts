// The one way in which a stored contract changes: load it, apply an edit, decide, and commit
// the edit and all that follows from it in one transaction on the contract's version.
import { isDeepStrictEqual } from 'node:util';
import { retryOnConflict } from '../../adapters/store/conflict.ts';
import {
  amendmentItems,
  contractItems,
  factItems,
  type StoredContract,
} from '../../adapters/store/contracts.ts';
import type { HandoverState } from '../../adapters/store/handover.ts';
import { listedAs, relist } from '../../adapters/store/names.ts';
import { moveShare } from '../../adapters/store/window-tally.ts';
import { put, save, type Write } from '../../adapters/store/writes.ts';
import { agendaOf } from '../../domain/agenda/agenda.ts';
import { decide, type Decision } from '../../domain/agenda/decide.ts';
import type { Contract } from '../../domain/contract/contract.ts';
import { currentCustomer } from '../../domain/contract/customers.ts';
import { settingsHistory } from '../../domain/contract/dated-settings.ts';
import { describeFact } from '../../domain/contract/describe-fact.ts';
import type { HandedOver } from '../../domain/contract/handed-over.ts';
import { amendmentOf, type Validity } from '../../domain/contract/master-data.ts';
import type { RecordedFact } from '../../domain/contract/recorded-fact.ts';
import { scopedId } from '../../domain/contract/scoped-id.ts';
import {
  nextSequence,
  type ReplacedName,
  type Situation,
  withFacts,
} from '../../domain/contract/situation.ts';
import { entryForListedAmount } from '../../domain/instalments/listed-amount.ts';
import { questionOfMovedEnd } from '../../domain/lifecycle/moved-end.ts';
import type { Task } from '../../domain/tasks/deadline.ts';
import { type Context, SCHEDULE } from '../context.ts';
import { replaceDeadlines } from '../deadlines/raise.ts';
import { handoverWrites } from '../handover/keep-state.ts';
import { journal, type JournalNote } from '../journal.ts';
import { requireContract, situationOf } from './load-situation.ts';
import { unpark } from './parking.ts';
import { queueWrites, readRows, withdrawalWrites } from './queue-messages.ts';
import { upgradeFindings } from './upgrade-contract.ts';

export interface Edit {
  readonly contract?: Contract;
  /** From when its figures count; by default, from today. */
  readonly validity?: Validity;
  /** The list, or the person, that a new instalment in `contract` is put down to. */
  readonly source?: string;
  readonly replacedNames?: readonly ReplacedName[];
  /** New facts, or new versions of stored ones. */
  readonly facts?: readonly RecordedFact[];
  readonly notes?: readonly JournalNote[];
  /** All that the billing system is known to have, and what its last list made of that. */
  readonly handedOver?: readonly HandedOver[];
  readonly listCheck?: HandoverState['check'] | 'passed';
  /** Whatever else is stored with it. */
  readonly writes?: readonly Write[];
}

interface Revision {
  readonly before: Situation;
  readonly after: Situation;
}

/** `editOf` may be called again after a conflict. A dry run shows the result and stores nothing. */
export function reviseContract(
  context: Context,
  number: string,
  editOf: (situation: Situation) => Edit,
  { dryRun = false } = {},
): Promise<Revision> {
  return retryOnConflict(async () => {
    const stored = await requireUpgraded(context, number, dryRun);
    const before = await situationOf(context, stored.file);
    const edit = editOf(before);
    const after = await applyEdit(context, before, edit);
    if (!dryRun) await decideAndCommit(context, stored, after, edit);
    return { before, after };
  });
}

/** The upgrade from format 1 is a decision of its own, so that no edit is mistaken for its findings. */
async function requireUpgraded(
  context: Context,
  number: string,
  dryRun: boolean,
): Promise<StoredContract> {
  const stored = await requireContract(context, number);
  if (dryRun || !stored.head.value.isFormat1) return stored;
  const situation = await situationOf(context, { ...stored.file, upgradedOn: context.today });
  const unstored = { ...stored, file: { ...stored.file, amendments: [] } };
  await decideAndCommit(
    context,
    unstored,
    situation,
    {},
    await upgradeFindings(context, situation),
  );
  return requireContract(context, number);
}

async function applyEdit(context: Context, before: Situation, edit: Edit): Promise<Situation> {
  const { contract, replacedNames = before.replacedNames, facts = [] } = edit;
  const { handedOver = before.handedOver } = edit;
  const edited = withFacts({ ...before, replacedNames, handedOver }, ...facts);
  if (!contract) return edited;
  const { validity = context.today, source = context.actor } = edit;
  const record = { sequence: nextSequence(edited), recordedOn: context.today, validity };
  const amendment = amendmentOf(before.contract, contract, record);
  const amendments = [...(before.amendments ?? []), ...(amendment ? [amendment] : [])];
  // New master data may name other terms, so the tariffs are read again.
  const amended = await situationOf(context, { ...edited, contract, amendments });
  const entry = entryForListedAmount(edited, amended, { source, validity });
  const listed = entry ? withFacts(amended, entry) : amended;
  const question = validity !== 'correction' && questionOfMovedEnd(edited, listed);
  return question ? withFacts(listed, question) : listed;
}

async function decideAndCommit(
  context: Context,
  stored: StoredContract,
  after: Situation,
  { notes = [], writes: others = [], listCheck }: Edit,
  findings: readonly Task[] = [],
): Promise<void> {
  const { number } = after.contract;
  const { progress, isFormat1 } = stored.head.value;
  const facts = after.facts.filter((fact) => !stored.file.facts.includes(fact));
  const amendments = after.amendments?.slice(stored.file.amendments?.length) ?? [];
  const agenda = agendaOf(after, progress, isFormat1);
  const rows = await readRows(context, number, agenda.unsettled);
  const decision = decide(
    agenda,
    rows.map(({ value }) => value),
  );
  const withdrawn = rows.filter(({ value }) => decision.withdraw.includes(value));
  // Only an edit can reword a deadline that keeps its day, so the daily run spares these reads.
  const reworded =
    after.contract !== stored.file.contract || facts.length > 0 ? decision.stillOpen : [];
  const writes = [
    ...agenda.situation.facts
      .filter((fact) => !stored.file.facts.includes(fact))
      .map((fact) => put(factItems, { contract: number, fact })),
    ...amendments.map((amendment) => put(amendmentItems, { contract: number, amendment })),
    ...others,
    ...handoverWrites(stored.handover, agenda.situation, listCheck),
    ...notes.map((note) => journal(context, { ...note, contract: number })),
    ...(await Promise.all(withdrawn.map((row) => withdrawalWrites(context, row)))).flat(),
    ...(await consequences({ ...context, actor: SCHEDULE }, agenda.situation, {
      ...decision,
      raise: [...decision.raise, ...reworded, ...findings],
    })),
    ...(stored.isParked ? await unpark(context, number) : []),
  ];
  await context.table.commit(withHead(stored, after, decision, writes));
}

async function consequences(
  context: Context,
  situation: Situation,
  decision: Decision,
): Promise<Write[]> {
  const contract = situation.contract.number;
  const messages = await Promise.all(
    decision.send.map((outgoing) => queueWrites(context, situation, outgoing)),
  );
  const gone = decision.drop.map((key) => scopedId(contract, key));
  const deadlines = await replaceDeadlines(context, gone, decision.raise);
  const notes = [
    ...decision.withdraw.map(({ subject }) => `Nachricht zurückgezogen: ${subject}`),
    ...decision.facts.map(
      (fact) => `${fact.struck ? 'Überholt' : 'Erfasst'}: ${describeFact(fact)}`,
    ),
  ];
  return [
    ...messages.flat(),
    ...deadlines,
    ...notes.map((what) => journal(context, { contract, what })),
  ];
}

/** Nothing is written where nothing has changed, as when a queue delivers twice. */
function withHead(
  { head }: StoredContract,
  after: Situation,
  { progress, dueOn }: Decision,
  writes: Write[],
): Write[] {
  const { contract, replacedNames, upgradedOn } = after;
  const { isFormat1, ...kept } = head.value;
  const pastSettings = settingsHistory(after);
  const value = {
    ...kept,
    contract,
    ...listedAs(contract, currentCustomer(after)),
    replacedNames,
    pastSettings,
    upgradedOn,
    progress,
    dueOn,
  };
  if (writes.length === 0 && isDeepStrictEqual(JSON.parse(JSON.stringify(value)), head.value))
    return [];
  return [
    save(contractItems, head, value),
    ...relist(contract.number, head.value, value),
    ...moveShare(contract.number, head.value.progress.window, progress.window),
    ...writes,
  ];
}
