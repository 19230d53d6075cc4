// What the instalment in a contract list means for the ledger.
import { addMonths, startOfMonth, type Day, addDays, endOfMonth } from '../calendar/day.ts';
import type { Validity } from '../contract/master-data.ts';
import type { RecordedFact } from '../contract/recorded-fact.ts';
import { freeFactId, nextSequence, type Situation } from '../contract/situation.ts';
import { Decimal } from '../decimal.ts';
import { enterInLedger } from './admission.ts';
import { entryMeantFor, ledgerOf, placeOf } from './ledger.ts';
import { firstMonthFrom } from './schedule.ts';

/** The billing system has this long to take over an amount that was replaced since. */
const MONTHS_A_LIST_MAY_LAG = 3;

/**
 * The entry for a list's amount, if that is news. `after` already holds the list's other figures, so
 * the amount counts as paying for them. Past instalments keep their amounts, even after a correction.
 */
export function entryForListedAmount(
  before: Situation,
  after: Situation,
  { source, validity }: { source: string; validity: Validity },
): RecordedFact | undefined {
  const {
    contract: { instalment: amount },
    today,
    liveSince,
  } = after;
  if (amount === undefined || !isNews(before, amount)) return undefined;
  const from = firstDayMeant(before, after, validity);
  const fact = { kind: 'instalment-changed', on: today, amount, from } as const;
  // An amount that is named for the first time was being paid already.
  const isFirst = ledgerOf(before).every((entry) => entry.amount === undefined);
  return enterInLedger<RecordedFact<'instalment-changed'>>(after, {
    ...fact,
    id: freeFactId(after, fact),
    recordedOn: today,
    setBy: 'list',
    source,
    ...(isFirst && { silent: true, from: liveSince }),
    // It shares the place of the list's consumption, and so is not newer than that.
    sequence: nextSequence(before),
  });
}

/** A list of 7 September with four instalments a year, not twelve, does not mean September's. */
function firstDayMeant(before: Situation, after: Situation, validity: Validity): Day | undefined {
  if (validity === 'correction') return undefined;
  const hasNewCount = before.contract.instalmentsPerYear !== after.contract.instalmentsPerYear;
  const from = hasNewCount ? addDays(endOfMonth(addDays(validity, -1)), 1) : validity;
  return from > after.today ? from : undefined;
}

/**
 * Whether a list's amount is news. It is not if the list merely catches up: 210 € and then 220 € were
 * asked for since the last list, and this one shows the 210 €.
 */
function isNews(situation: Situation, amount: string): boolean {
  const { contract, today } = situation;
  const isThis = (other: string | undefined): boolean =>
    other !== undefined && new Decimal(other).eq(amount);
  if (isThis(contract.instalment)) return false;
  const ledger = ledgerOf(situation);
  const lastList = ledger.findLastIndex(
    ({ setBy, status }) => setBy === 'list' && status === 'counts',
  );
  const sinceLastList = ledger.slice(lastList + 1);
  // After a slip, a list may return to what it showed before, however old that is.
  const hasSlipped = sinceLastList.some(
    ({ setBy, amount }) => setBy === 'list' && amount === contract.instalment,
  );
  if (
    hasSlipped &&
    ledger.slice(lastList).some((entry) => entry.status === 'counts' && isThis(entry.amount))
  )
    return false;
  const earliestMonth = addMonths(startOfMonth(today), -MONTHS_A_LIST_MAY_LAG);
  const lately = entryMeantFor(situation, earliestMonth);
  const known = [
    entryMeantFor(situation, firstMonthFrom(situation, today)),
    ...sinceLastList.filter(
      (entry) => entry.status !== 'dismissed' && (entry === lately || entry.month >= earliestMonth),
    ),
  ];
  // A list's raise came too late for November, so billing was told to take the old amount once more.
  const wasHandedOver = situation.handedOver?.some(
    ({ field, value, from, afterSequence }) =>
      field === 'instalment' &&
      from >= earliestMonth &&
      afterSequence >= placeOf(ledger[lastList]?.fact) &&
      isThis(value ?? undefined),
  );
  return !wasHandedOver && !known.some((entry) => isThis(entry.amount));
}
