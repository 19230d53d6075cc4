// Plays a case of money.yaml or facts.yaml through the real use cases, on each day on which the contract is due.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { packageFile } from '../../adapters/package-files.ts';
import { readFact } from '../../adapters/spreadsheets/read-fact.ts';
import { contractItems, headKey } from '../../adapters/store/contracts.ts';
import { readYaml } from '../../adapters/yaml/read-yaml.ts';
import { addDays } from '../../domain/calendar/day.ts';
import { ledgerOf } from '../../domain/instalments/ledger.ts';
import { termsSchema } from '../../domain/terms/terms.ts';
import { approveChange } from '../../workflow/changes/approve-change.ts';
import { endSurcharge } from '../../workflow/changes/end-surcharge.ts';
import { planChange } from '../../workflow/changes/plan-change.ts';
import { recordPublication } from '../../workflow/changes/record-publication.ts';
import { importContracts } from '../../workflow/contracts/import-contracts.ts';
import { loadSituation } from '../../workflow/contracts/load-situation.ts';
import {
  correctFact,
  recordFact,
  ruleOnFact,
  strikeFact,
} from '../../workflow/contracts/record-fact.ts';
import { sendCircular } from '../../workflow/contracts/send-circular.ts';
import { listDeadlines } from '../../workflow/deadlines/list-deadlines.ts';
import { importIndices } from '../../workflow/indices/import-indices.ts';
import { printBatch } from '../../workflow/post/print-letters.ts';
import { recordAllPosted } from '../../workflow/post/record-posting.ts';
import { approvePrice, rejectPrice } from '../../workflow/prices/decide-price.ts';
import { showProposal } from '../../workflow/prices/show-proposal.ts';
import { importTerms } from '../../workflow/terms/import-terms.ts';
import { exampleFile } from '../pricing/cases.ts';
import { simulation } from '../support/days.ts';
import { SETTINGS } from '../support/situation.ts';
import { contractList, textFile } from '../support/utility.ts';

export const NUMBER = '101';

/** As text throughout, so that 900.00 keeps its zeros. */
export function readCases(name) {
  return parse(readFileSync(packageFile('test', 'cases', name), 'utf8'), { schema: 'failsafe' });
}

const ROWS = readCases('contracts.yaml');
const EXAMPLE_VALUES = { kehl: 'indices-kehl.csv', plain: undefined };

function termsNamed(id) {
  const text =
    id === 'plain'
      ? stringify(readCases('plain.yaml'))
      : exampleFile(`terms/${id}.yaml`).bytes.toString();
  return parse(text, { schema: 'failsafe' });
}

/** A period such as `2025-01..12` stands for its twelve months. */
function indexList(lines) {
  const months = (line) =>
    Array.from({ length: 12 }, (_, month) =>
      line.replace('01..12', `${month + 1}`.padStart(2, '0')),
    );
  const rows = lines.flatMap((line) => (line.includes('01..12') ? months(line) : line));
  return textFile(
    'werte.csv',
    'Reihe;Zeitraum;Wert;Basis',
    ...rows.map((row) => row.split(';').concat('').slice(0, 4).join(';')),
  );
}

const amounts = (text) => text && Object.fromEntries([text.split('=')]);

export async function openTasks({ context }) {
  const texts = [];
  for await (const { contract, kind, steps } of listDeadlines(context, 'waiting', {})) {
    if (contract && /^(fact-|instalment-)/.test(kind)) texts.push(steps.join(' '));
  }
  return texts;
}

export async function expectTasks(days, words) {
  expect(await openTasks(days)).toEqual(words.map((text) => expect.stringContaining(text)));
}

export async function play(table, story, until) {
  const { contract, live = '2024-10-01', happened, known = [] } = story;
  const settingsWith = ({ instalmentDay = SETTINGS.instalmentDay } = {}) => ({
    ...SETTINGS,
    instalmentDay: Number(instalmentDay),
  });
  const days = simulation(table, { today: live, settings: settingsWith(story.settings) });
  let row = { ...ROWS[contract], ...story.with };
  const terms = row.Bedingungen;
  const document = {
    ...termsNamed(terms),
    ...(story.instalments && { instalments: story.instalments }),
  };
  const storeTerms = (content) =>
    importTerms(days.context, readYaml(Buffer.from(stringify(content)), 'terms.yaml', termsSchema));
  const lastEntry = async () => ledgerOf(await loadSituation(days.context, NUMBER)).at(-1).fact.id;
  let levies = 0;

  async function change({ levy, price, from, until, replaces }) {
    const address = { terms, id: `levy-${(levies += 1)}` };
    const { context } = days;
    const {
      change: { procedure },
    } = await planChange(context, {
      ...address,
      procedure: 'levies',
      title: 'Umlage',
      text: 'Wir geben eine Umlage weiter.',
      reason: 'Sie ist neu.',
      wanted: from,
      until,
      surcharges: amounts(levy),
      prices: amounts(price),
      replaces,
    });
    await approveChange(context, address);
    if (!procedure.needs.includes('publication')) return;
    const report = {
      step: 'publication',
      on: context.today,
      medium: 'Amtsblatt',
      reference: 'Nr. 1',
    };
    await recordPublication(context, address, report);
  }

  const factOf = (kind, { day, on = day, record, correct, warns, refused, ...details }) =>
    readFact({ ...details, kind, on });
  let lastFact;

  const STEPS = {
    async approve({ approve: from, billed, warns }) {
      if (warns)
        expect((await showProposal(days.context, { terms, from })).warnings.join()).toContain(
          warns,
        );
      await approvePrice(days.context, {
        terms,
        from,
        lower: amounts(billed),
        silent: billed && true,
      });
    },
    levy: change,
    price: change,
    end: ({ end: id, on }) => endSurcharge(days.context, { terms, id }, on),
    vat: ({ vat, from }) =>
      storeTerms({
        ...document,
        validFrom: from,
        prices: { ...document.prices, vat: { [from]: vat } },
      }),
    async record(step) {
      const { id, consequence } = await recordFact(days.context, NUMBER, factOf(step.record, step));
      expect(consequence.join(' ')).toContain(step.warns ?? '');
      lastFact = id;
    },
    decide: ({ decide }) =>
      ruleOnFact(days.context, NUMBER, {
        id: lastFact,
        accepted: decide === 'accept',
        reason: 'Geprüft',
      }),
    strike: () => strikeFact(days.context, NUMBER, { id: lastFact, reason: 'Irrtum' }),
    async reject({ reject: from, warns }) {
      expect((await showProposal(days.context, { terms, from })).ifRejected).toContain(warns);
      await rejectPrice(days.context, { terms, from, reason: 'Zu knapp' });
    },
    circular: ({ day, circular, street, ...details }) =>
      sendCircular(days.context, { street }, factOf(circular, { day, ...details })),
    async unsent({ unsent }) {
      const left = (await days.messages()).filter(({ status }) =>
        ['accepted', 'posted'].includes(status),
      );
      expect(left.filter(({ kind }) => unsent.includes(kind))).toEqual([]);
    },
    correct: async (step) =>
      correctFact(days.context, NUMBER, {
        id: await lastEntry(),
        fact: factOf(step.correct, step),
        reason: 'Tippfehler',
      }),
    rule: async ({ rule }) =>
      ruleOnFact(days.context, NUMBER, {
        id: await lastEntry(),
        accepted: rule === 'accept',
        reason: 'Geprüft',
      }),
    async list({ list, from, correction }) {
      if (list.Bedingungen) await storeTerms(termsNamed(list.Bedingungen));
      row = { ...row, ...list };
      await importContracts(days.context, contractList(row), {
        validity: correction ? 'correction' : from,
      });
    },
    settings: ({ settings }) => void (days.runtime.settings = settingsWith(settings)),
    tasks: ({ tasks }) => expectTasks(days, tasks),
  };

  /** Letters are posted on the day on which they are queued. */
  async function run(date) {
    await days.run(date);
    if ((await printBatch(days.context)).printed.length === 0) return;
    await recordAllPosted(days.context, date);
  }

  async function liveUntil(last) {
    for (;;) {
      const { dueOn = last } = (await table.get(contractItems, headKey(NUMBER))).value;
      const next = [dueOn, addDays(days.context.today, 1)].sort()[1];
      if (next >= last) return days.goTo(last);
      await run(next);
    }
  }

  await storeTerms(document);
  const examples = terms in EXAMPLE_VALUES ? EXAMPLE_VALUES[terms] : 'indices-invented.csv';
  if (examples) await importIndices(days.context, exampleFile(examples));
  if (story.indices || !examples)
    await importIndices(days.context, indexList(story.indices ?? ['GAS;2024;110']));
  await importContracts(days.context, contractList(row));
  for (const from of known) await approvePrice(days.context, { terms, from, silent: true });
  await run(live);
  for (const step of happened) {
    await liveUntil(step.day);
    const take = async () => STEPS[Object.keys(step).find((key) => key in STEPS)](step);
    await (step.refused ? expect(take()).rejects.toThrow(step.refused) : take());
    await run(step.day);
  }
  await liveUntil(until);
  await run(until);
  return Object.assign(days, { terms, situation: await loadSituation(days.context, NUMBER) });
}
