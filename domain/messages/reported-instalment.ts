// What a price notice says of the instalment. It reports the ledger, and decides nothing.
import { addMonths, type Day, latest, startOfMonth } from '../calendar/day.ts';
import type { Situation } from '../contract/situation.ts';
import { dueIn, firstMonthDue, instalmentsOfMonths } from '../instalments/due-dates.ts';
import { ledgerOf, entryMeantFor } from '../instalments/ledger.ts';
import { type InstalmentRequest, requestFor } from '../instalments/requests.ts';
import { reviewInstalment } from '../instalments/review.ts';
import { firstMonthPriced, instalmentMonths, instalmentsPerYear } from '../instalments/schedule.ts';
import { changeClause } from '../instalments/working.ts';

/** What the ledger says of the first instalment under the new prices. */
export interface ReportedInstalment {
  readonly current: string;
  /** Both absent where it stays as it is. */
  readonly amount?: string;
  readonly firstDue?: Day;
  /** The first month for which another amount has been set already. */
  readonly replacedFrom?: Day;
  readonly perYear: number;
  readonly basis: string;
  readonly steps: readonly string[];
}

/** The entry that names this notice, or else the amount that stays. Nothing where another message tells. */
export function reportedInstalment(
  situation: Situation,
  receiptKey: string,
  from: Day,
): { instalment?: ReportedInstalment; request?: InstalmentRequest } {
  const ledger = ledgerOf(situation);
  const report = (
    month: Day,
    current: string | undefined,
    steps: readonly string[] = [],
  ): ReportedInstalment | undefined =>
    current === undefined
      ? undefined
      : {
          current,
          steps,
          perYear: instalmentsPerYear(situation, month),
          basis: changeClause(situation, month),
        };
  const own = ledger.findLast((entry) => requestFor(situation, entry)?.topic === receiptKey);
  const month = own && firstMonthDue(situation, own);
  if (own?.fact?.kind === 'instalment-changed' && month) {
    const before = report(
      month,
      dueIn(situation, addMonths(month, -1)).entry.amount,
      own.fact.reasons,
    );
    const firstDue = instalmentsOfMonths(situation, month, month)[0]?.date;
    const [replacedFrom] = ledger
      .filter((entry) => entry.month > month && entryMeantFor(situation, entry.month) === entry)
      .flatMap((entry) => firstMonthDue(situation, entry) ?? [])
      .sort();
    return {
      instalment: before && { ...before, amount: own.amount, firstDue, replacedFrom },
      request: requestFor(situation, own),
    };
  }
  const next = firstMonthPriced(situation, latest(from, situation.today));
  const { entry } = dueIn(situation, startOfMonth(situation.today));
  const { last = next } = instalmentMonths(situation);
  const isLast = ledger
    .slice(ledger.indexOf(entry) + 1)
    .every(({ status }) => status === 'dismissed');
  const review = isLast && next <= last ? reviewInstalment(situation, next) : undefined;
  return review?.answer === 'keep'
    ? { instalment: report(next, entry.amount, review.reasons) }
    : {};
}
