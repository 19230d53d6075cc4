// Lives through a utility's story on the in-memory store, and keeps what each contract went through.
import { contractsDue, factItems } from '../../adapters/store/contracts.ts';
import { outbox, messageIdAt } from '../../adapters/store/outbox.ts';
import { contractOfPartition } from '../../adapters/store/partitions.ts';
import { streamShards } from '../../adapters/store/shards.ts';
import { IN_MEMORY, openSqlite } from '../../adapters/store/sqlite/open.ts';
import { Table } from '../../adapters/store/table.ts';
import { inboxMailer } from '../../cli/local/ses-local.ts';
import { addDays, daysBetween } from '../../domain/calendar/day.ts';
import { HOLDS } from '../../domain/contract/holds.ts';
import { splitScopedId } from '../../domain/contract/scoped-id.ts';
import { Refusal } from '../../domain/refusal.ts';
import { advanceContract } from '../../workflow/contracts/advance-contract.ts';
import { loadSituation } from '../../workflow/contracts/load-situation.ts';
import { ruleOnFact } from '../../workflow/contracts/record-fact.ts';
import { dispatch } from '../../workflow/outbox/dispatch.ts';
import { checkLetter, loadLetter } from '../../workflow/post/check-letter.ts';
import { stepWrites } from '../../workflow/post/record-step.ts';
import { tick } from '../../workflow/schedule/tick.ts';
import { ledgerOf } from '../../domain/instalments/ledger.ts';
import { endingOf } from '../../domain/lifecycle/ending.ts';
import { SETTINGS } from '../support/situation.ts';
import { handOver, takeOver, billedOn } from './billing.ts';
import { knownOn, firstMonthFrom, meantFrom } from './model.ts';
import { enterFact, enterList, enterTerms, UTILITY_STEPS } from './office.ts';

/** People enter things on any day; the schedule runs `every` so many days. */
export async function play(utility, lives, every: number) {
  const store = await openSqlite(IN_MEMORY);
  const base = { table: new Table(store), settings: { ...SETTINGS }, actor: 'Anna Beispiel' };
  const files = new Map(lives.map((life) => [life.number, newFile(life, every)]));
  const waiting = watchLedger(store, files);
  let needsTick = true;
  try {
    for (let today = utility.live; today <= utility.end; today = addDays(today, 1)) {
      const context = { ...base, today };
      if (today === utility.live) await enterTerms(context, utility);
      for (const event of utility.events.filter(({ on }) => on === today)) {
        await UTILITY_STEPS[event.type](context, event, utility);
        needsTick = true;
      }
      if (today === utility.live)
        await enterList(
          context,
          [...files.values()].map(({ account }) => account),
        );
      else for (const file of files.values()) await enterOwnEvent(context, file);
      if (daysBetween(utility.live, today) % every === 0) {
        await run(context, files, waiting, needsTick);
        needsTick = false;
      }
      for (const file of files.values()) {
        const hasNews =
          file.messages.at(-1)?.on === today || file.events.some(({ on }) => on === today);
        if (file.isHandedOver && hasNews) await attempt(file, today, () => handOver(context, file));
      }
    }
    for (const file of files.values()) await lookAt({ ...base, today: utility.end }, file);
    return [...files.values()];
  } finally {
    await store.close();
  }
}

function newFile(life, every) {
  const { events, byEmail, ...row } = life;
  const { figures, instalment } = events.find(({ isOwn }) => isOwn);
  const customer = {
    name: 'Erika Alt',
    street: 'Am Beispielweg 1',
    email: `alt${life.number}@example.org`,
    consent: byEmail,
  };
  return {
    ...life,
    every,
    account: { ...row, ...customer, ...figures, instalment },
    /** What left: `{ on, kind, key, channel, letter }`. */
    messages: [],
    /** The entries that the product's own rule has made in the ledger. */
    ruleEntries: [],
    /** The file as it stood before each of its own events, and at the end. */
    situations: [],
    errors: [],
    /** The stand-in's steps by field, and those of the instalment as they stood after each hand-over. */
    billing: { instalment: [{ from: '', value: instalment }] },
    collected: [{ on: '', steps: [{ from: '', value: instalment }] }],
  };
}

/** Returns the list of the rule's amounts that wait for a person. */
function watchLedger(store, files) {
  const waiting = [];
  const commit = store.commit.bind(store);
  // An import's own transaction would pass by unseen.
  store.atomically = (work) => work(store);
  store.commit = async (writes) => {
    await commit(writes);
    for (const { item } of writes.filter(({ item }) => item?.type === factItems.type)) {
      const { contract, fact } = item.data;
      if (fact.setBy !== 'rule' || fact.ruling || fact.struck) continue;
      files.get(contract).ruleEntries.push(fact);
      if (fact.doubt) waiting.push({ contract, id: fact.id });
    }
  };
  return waiting;
}

async function lookAt(context, file) {
  const situation = await loadSituation(
    { ...context, settings: { ...context.settings } },
    file.number,
  );
  file.situations.push(situation);
  return situation;
}

/** An error ends no other life. */
async function attempt(file, today, work) {
  try {
    await work();
  } catch (error) {
    file.errors.push(`${today}: ${error instanceof Refusal ? error.message : error.stack}`);
  }
}

async function enterOwnEvent(context, file) {
  const event = file.events.find(({ isOwn, on }) => isOwn && on === context.today);
  if (!event) return;
  // The story cannot know when a notice ends the contract, and nothing is entered for the time after.
  const situation = await lookAt(context, file);
  const lastDay = endingOf(situation)?.date;
  const isMoot =
    event.fact?.kind === 'mail-released'
      ? !file.events.some(({ fact }) => HOLDS.includes(fact?.kind))
      : lastDay && lastDay < addDays(event.fact?.from ?? event.from ?? event.on, 45);
  // By chance a list's new amount may be an earlier one, which is how a list that lags looks.
  const isEarlier = ledgerOf(situation).some(({ amount }) => Number(amount) === event.instalment);
  if (isMoot || isEarlier) {
    file.events = file.events.filter((other) => other !== event);
    return;
  }
  await attempt(file, context.today, async () => {
    const ownAmount = event.isSlip ? undefined : (event.instalment ?? event.fact?.instalment);
    if (ownAmount) {
      const known = knownOn(file.events, event.on);
      const from = event.fact?.from ?? firstMonthFrom(known, meantFrom(event));
      takeOver(file, { field: 'instalment', from, new: ownAmount });
    }
    if (event.type === 'fact') return enterFact(context, file, event);
    if (file.isHandedOver)
      file.account.instalment = billedOn(
        file,
        'instalment',
        firstMonthFrom(knownOn(file.events, event.on), event.on),
      );
    const { figures, instalment = file.account.instalment, isSlip, validity } = event;
    const listed = { ...file.account, ...figures, instalment };
    if (!isSlip) file.account = listed;
    return enterList(context, [listed], validity);
  });
}

/** A day's run, but only for what is due: the tariffs are looked after when one has been touched. */
async function run(context, files, waiting, needsTick) {
  const { table, today } = context;
  const advance = (number) =>
    attempt(files.get(number), today, () => advanceContract(context, number));
  const keep = (id, channel, letter) => {
    const { contract, key } = splitScopedId(id);
    files.get(contract).messages.push({ on: today, kind: key.split('.')[0], key, channel, letter });
  };
  const mailer = inboxMailer(({ id, letter }) => keep(id, 'email', letter));
  const onFailure = (error) => {
    throw error;
  };
  if (needsTick) await tick(context, { send: async () => [] });
  for (let round = 1, isDone = false; round <= 5 && !isDone; round += 1) {
    for (const { pk } of await all(table, contractsDue(today)))
      await advance(contractOfPartition(pk));
    for (const { contract, id } of waiting.splice(0)) {
      const { facts } = await loadSituation(context, contract);
      if (facts.find((fact) => fact.id === id).struck) continue;
      await ruleOnFact(context, contract, { id, accepted: true, reason: 'Geprüft.' });
    }
    const emails = await all(table, outbox('email', 'pending'));
    if (emails.length > 0)
      await dispatch(context, { mailer, claimMillis: 0, timeIsUp: () => false, onFailure });
    const letters = await all(table, outbox('letter', 'pending'));
    for (const id of letters.map(messageIdAt)) await post(context, id, keep);
    isDone = emails.length + letters.length === 0;
  }
}

/** As printing and posting do, without the PDF. */
async function post(context, id, keep) {
  try {
    const { row, letter } = await checkLetter(context, await loadLetter(context, id, ['pending']));
    const step = { status: 'posted', on: context.today, what: 'Zur Post gegeben.' };
    await context.table.commit(stepWrites(context, row, step).writes);
    keep(id, 'letter', letter);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

async function all(table, range) {
  const items = [];
  for await (const item of streamShards(table, range)) items.push(item);
  return items;
}
