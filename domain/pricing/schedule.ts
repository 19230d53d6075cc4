// The days on which prices move.
import { addDays, type Day, day, dayOf, yearOf } from '../calendar/day.ts';
import { remembered, shared } from '../calendar/remembered.ts';
import { termsOn } from '../terms/terms-on.ts';
import type { TermsVersions } from '../terms/terms.ts';
import { type Rule, rulesOf } from '../terms/price-rules.ts';

/** Each day under the version of the terms that applies on it. */
export function scheduledDays(versions: TermsVersions, from: Day, until: Day): Day[] {
  const days: Day[] = [];
  for (let year = yearOf(from); year <= yearOf(until); year += 1)
    days.push(...daysOfYear(versions)(year));
  return days.filter((date) => from <= date && date <= until);
}

const daysOfYear = shared((versions: TermsVersions) =>
  remembered((year: number) =>
    versions.flatMap((terms) => {
      const rules = terms.prices && !terms.prices.missing ? rulesOf(terms.prices) : [];
      return adjustmentDays(rules, dayOf(year, 1, 1), dayOf(year, 12, 31)).filter(
        (date) => termsOn(versions, date) === terms,
      );
    }),
  ),
);

/** A levy's own dates count as adjustment days. Both bounds are included. */
function adjustmentDays(rules: readonly Rule[], from: Day, until: Day): Day[] {
  const days = rules.flatMap((rule) => [...regularDays(rule, from, until), ...levyDays(rule)]);
  return [...new Set(days)].filter((date) => from <= date && date <= until).sort();
}

/** Undefined before the first adjustment. */
export function lastAdjustment(rule: Rule, date: Day): Day | undefined {
  return [lastRegularAdjustment(rule, date), ...levyDays(rule)]
    .filter((candidate) => candidate !== undefined && candidate <= date)
    .sort()
    .at(-1);
}

/** Windows count from this day: a levy that changes in between moves no index. */
export function lastRegularAdjustment(rule: Rule, date: Day): Day | undefined {
  return regularDays(rule, addDays(date, -366), date).findLast((regular) => regular <= date);
}

export function lastDayOfPrice(rule: Rule, since: Day): Day | undefined {
  const from = rule.firstAdjustment && rule.firstAdjustment > since ? rule.firstAdjustment : since;
  const next = [...regularDays(rule, from, addDays(from, 366)), ...levyDays(rule)]
    .filter((date) => date > since)
    .sort()[0];
  return next && addDays(next, -1);
}

function regularDays({ adjustsOn, firstAdjustment }: Rule, from: Day, until: Day): Day[] {
  const days: Day[] = [];
  for (let year = yearOf(from); year <= yearOf(until); year += 1) {
    days.push(...adjustsOn.map((monthAndDay) => day(`${year}-${monthAndDay}`)));
  }
  return days.filter((date) => date >= (firstAdjustment ?? date)).sort();
}

function levyDays({ levies, firstAdjustment }: Rule): Day[] {
  return Object.values(levies)
    .flatMap(({ from }) => Object.keys(from) as Day[])
    .filter((date) => date >= (firstAdjustment ?? date));
}
