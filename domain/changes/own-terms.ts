// The versions of the terms as one contract has had them. A version that carries out a change of
// conditions reaches each customer with that change: on their own day, or not at all.
import type { Day } from '../calendar/day.ts';
import { amendedDays } from '../contract/master-data.ts';
import { perSituation, type Situation, tariffOn } from '../contract/situation.ts';
import type { Tariff } from '../pricing/tariff.ts';
import type { Change } from '../terms/change.ts';
import { termsOn } from '../terms/terms-on.ts';
import type { Terms, TermsVersions } from '../terms/terms.ts';
import { generalDay, type PolicyAndDay } from './effective-day.ts';
import { appliesFrom } from './objections.ts';

/** Oldest first. Other terms from a day on count as one more version, so they restart no term. */
export const versionsOf = perSituation((situation): TermsVersions => {
  const { signedOn } = situation.contract;
  let versions = ownVersions(tariffOn(situation, signedOn), situation);
  for (const from of amendedDays(situation, 'terms').filter((date) => date > signedOn)) {
    const [oldest, ...later] = versions;
    const next = ownVersions(tariffOn(situation, from), situation);
    versions = [
      oldest,
      ...later.filter(({ validFrom = from }) => validFrom < from),
      { ...termsOn(next, from), validFrom: from },
      ...next.filter(({ validFrom = from }) => validFrom > from),
    ];
  }
  return versions;
});

export function termsAt(situation: Situation, date: Day): Terms {
  return termsOn(versionsOf(situation), date);
}

/** The version that carries out a change of conditions: the one that starts on its general day. */
function versionFor(change: Change, tariff: Tariff, now: PolicyAndDay): Terms | undefined {
  if (change.procedure.subject === 'prices' || change.cancelled) return undefined;
  const { date, isSettled } = generalDay(change, now);
  return isSettled
    ? tariff.versions.slice(1).find(({ validFrom }) => validFrom === date)
    : undefined;
}

function ownVersions(tariff: Tariff, situation: Situation): TermsVersions {
  if (tariff.versions.length === 1) return tariff.versions;
  const [oldest, ...later] = tariff.versions;
  const own: [Terms, ...Terms[]] = [oldest];
  let [common, mine] = [oldest, oldest];
  for (const version of later) {
    const days = tariff.changes
      .filter((change) => versionFor(change, tariff, situation) === version)
      .map((change) => appliesFrom(change, situation));
    if (days.every((date) => date !== undefined)) {
      const validFrom = [version.validFrom, mine.validFrom, ...days].filter(Boolean).sort().at(-1);
      const isAsForAll = mine === common && validFrom === version.validFrom;
      mine = isAsForAll ? version : { ...withSectionsChanged(mine, common, version), validFrom };
      own.push(mine);
    }
    common = version;
  }
  return own;
}

/** Whoever objected to one version gets from the next only the sections that it changes. */
function withSectionsChanged(mine: Terms, before: Terms, after: Terms): Terms {
  const sections = Object.keys({ ...before, ...after }) as (keyof Terms)[];
  const changed = sections
    .filter((section) => JSON.stringify(before[section]) !== JSON.stringify(after[section]))
    .map((section) => [section, after[section]] as const);
  return { ...mine, ...Object.fromEntries(changed) };
}
