import type { Day } from '../calendar/day.ts';
import type { Region } from '../calendar/holidays.ts';
import { shared } from '../calendar/remembered.ts';
import type { Policy } from '../policy.ts';
import type { Tariff } from '../pricing/tariff.ts';
import { termsOn } from '../terms/terms-on.ts';
import type { Contract, Customer } from './contract.ts';
import { type DatedSettings, settingsOn } from './dated-settings.ts';
import type { Delivery } from './delivery.ts';
import { factId, type FactKind, type ReportedFact } from './fact.ts';
import type { HandedOver } from './handed-over.ts';
import { type Amendment, listedValue, undone } from './master-data.ts';
import { isKind, type RecordedFact } from './recorded-fact.ts';

/** A customer's name that a later contract list has replaced, and when. */
export interface ReplacedName {
  readonly name: string;
  readonly on: Day;
  /** Where they can still be reached about their own time. */
  readonly customer?: Customer;
}

/** What is known about one contract. Every date is derived from it and from the tariff. */
export interface ContractFile {
  readonly contract: Contract;
  /** The day of the first import. What fell due before it is history, and passes in silence. */
  readonly liveSince: Day;
  /** The instalment of the first import; later amounts are facts. */
  readonly openingInstalment?: string;
  /** The latest last. */
  readonly replacedNames?: readonly ReplacedName[];
  /** In the order of recording. `contract` holds the values that were recorded last. */
  readonly amendments?: readonly Amendment[];
  /** In the order in which they were settled. */
  readonly handedOver?: readonly HandedOver[];
  readonly pastSettings?: readonly DatedSettings[];
  /** Set where the contract was stored in format 1: the day on which it was first decided anew. */
  readonly upgradedOn?: Day;
  readonly facts: readonly RecordedFact[];
  readonly deliveries: readonly Delivery[];
  /** The keys of messages that failed as an email, and so go by post. */
  readonly failedMails?: readonly string[];
}

/** The whole input of the contract rules. */
export interface Situation extends ContractFile {
  /** Of the terms that were recorded last; `tariffOn` gives those of a day. */
  readonly tariff: Tariff;
  readonly formerTariffs?: readonly Tariff[];
  readonly policy: Policy;
  readonly today: Day;
}

/** By their day, and never by the order in which they were entered. */
export function unstruckFacts({ facts }: Pick<ContractFile, 'facts'>): RecordedFact[] {
  return facts.filter(({ struck }) => !struck).sort(byDay);
}

/** The facts of these kinds that count: neither struck nor refused by a person. */
export function factsOf<Kind extends FactKind>(
  { facts }: Pick<ContractFile, 'facts'>,
  ...kinds: Kind[]
): Extract<RecordedFact, { kind: Kind }>[] {
  return facts
    .filter((fact) => isKind(fact, ...kinds))
    .filter(({ struck, ruling }) => !struck && ruling?.accepted !== false)
    .sort(byDay);
}

export function byDay(a: RecordedFact, b: RecordedFact): number {
  return `${a.on}${a.id}` < `${b.on}${b.id}` ? -1 : 1;
}

const ANSWERS = Symbol('answers');
const answersOfFrozen = shared<Situation, Map<unknown, unknown>>(() => new Map());

/** On the situation itself: in a WeakMap they would outlive it until the next full garbage collection. */
function answersOf(
  situation: Situation & { [ANSWERS]?: Map<unknown, unknown> },
): Map<unknown, unknown> {
  if (!situation[ANSWERS]) Reflect.defineProperty(situation, ANSWERS, { value: new Map() });
  return situation[ANSWERS] ?? answersOfFrozen(situation);
}

/** For what many rules ask. A situation never changes, so each answer is worked out once. */
export function perSituation<Result>(
  work: (situation: Situation) => Result,
): (situation: Situation) => Result {
  return (situation) => {
    const answers = answersOf(situation);
    let answer = answers.get(work);
    if (answer === undefined && !answers.has(work)) answers.set(work, (answer = work(situation)));
    return answer as Result;
  };
}

/** Likewise, for an answer that each day or month has. */
export function perDay<Result extends object>(
  work: (situation: Situation, date: Day) => Result,
): (situation: Situation, date: Day) => Result {
  const resultsOf = perSituation(() => new Map<Day, Result>());
  return (situation, date) => {
    const results = resultsOf(situation);
    let result = results.get(date);
    if (!result) results.set(date, (result = work(situation, date)));
    return result;
  };
}

export function tariffOn(situation: Situation, date: Day): Tariff {
  const { value: terms } = listedValue(situation, 'terms', date);
  return situation.formerTariffs?.find(({ id }) => id === terms) ?? situation.tariff;
}

/** Every tariff that the contract has had. */
export function tariffsOf({ tariff, formerTariffs = [] }: Situation): Tariff[] {
  return [...formerTariffs, tariff];
}

export function regionAt(situation: Situation, date: Day): Region {
  const { holidays } = termsOn(tariffOn(situation, date).versions, date);
  return holidays ?? settingsOn(situation, date).holidays;
}

/** The next place in the order of recording. */
export function nextSequence({ facts, amendments = [] }: ContractFile): number {
  return 1 + Math.max(0, ...[...facts, ...amendments].map(({ sequence = 0 }) => sequence));
}

/** The recorded start of supply wins over the one in the contract list. */
export function supplyStartOf(file: Pick<ContractFile, 'contract' | 'facts'>): Day | undefined {
  return factsOf(file, 'supply-started')[0]?.on ?? file.contract.supplyStart;
}

/** The situation with these facts added, or in place of those with the same id. */
export function withFacts(situation: Situation, ...facts: RecordedFact[]): Situation {
  const others = situation.facts.filter(({ id }) => !facts.some((fact) => fact.id === id));
  return { ...situation, facts: [...others, ...facts] };
}

/** The situation with the master data as they stood before this amendment was recorded. */
export function beforeAmendment(situation: Situation, amendment: Amendment): Situation {
  const { amendments = [], contract } = situation;
  const position = amendments.indexOf(amendment);
  return {
    ...situation,
    contract: amendments.slice(position).reduceRight(undone, contract),
    amendments: amendments.slice(0, position),
  };
}

/** The id that a fact's day gives it or, where that is taken, the next number after it. */
export function freeFactId({ facts }: ContractFile, fact: ReportedFact): string {
  const taken = new Set(facts.map(({ id }) => id));
  let id = factId(fact);
  for (let count = 2; taken.has(id); count += 1) id = `${factId(fact)}.${count}`;
  return id;
}
