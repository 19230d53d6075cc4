// Everything that moves a customer's charges, each with its day and in words that they can read.
import { addDays, type Day } from '../calendar/day.ts';
import { germanDate } from '../calendar/german.ts';
import { shared } from '../calendar/remembered.ts';
import { termsAt } from '../changes/own-terms.ts';
import { amendedDays } from '../contract/master-data.ts';
import { perSituation, type Situation, tariffOn } from '../contract/situation.ts';
import { Decimal, euros, germanNumber } from '../decimal.ts';
import { figureDays, figuresOn } from '../lifecycle/figures.ts';
import { latestEditions } from '../pricing/approved-price.ts';
import type { Figures } from '../pricing/figures.ts';
import type { History } from '../pricing/history.ts';
import { vatChanges, vatOnPrice } from '../pricing/statutory.ts';
import type { Tariff } from '../pricing/tariff.ts';
import { attempt } from '../refusal.ts';
import type { Change } from '../terms/change.ts';
import { figuresOf, isFixed, rulesOf } from '../terms/price-rules.ts';
import { termsOn } from '../terms/terms-on.ts';
import { contractHistory } from './histories.ts';

export interface Cause {
  /** The first day of the new charges. */
  readonly date: Day;
  readonly kind: 'adjustment' | 'change' | 'vat' | 'figure' | 'terms';
  /** German. */
  readonly text: string;
  /** The day on which it was approved, which for a levy or a late price may be after `date`. */
  readonly knownOn?: Day;
}

const FIGURES: readonly [string, (figures: Figures) => string | undefined][] = [
  ['Leistung', ({ capacityKw }) => capacityKw && `${germanNumber(new Decimal(capacityKw))} kW`],
  ['Zählergröße', ({ meterSize }) => meterSize && `${germanNumber(new Decimal(meterSize))} m³/h`],
  ['Investition', ({ investment }) => investment && euros(investment)],
  ['Zähler', ({ remoteMeter }) => `${remoteMeter ? '' : 'nicht '}fernablesbar`],
  ['Variante', ({ variants = [] }) => variants.join(', ') || 'keine'],
];

/** In the order of their days. */
export const causesOf = perSituation((situation): readonly Cause[] => {
  const { signedOn } = situation.contract;
  const starts = [signedOn, ...amendedDays(situation, 'terms')];
  const ofTariffs = [...new Set(starts.map((date) => contractHistory(situation, date)))].flatMap(
    (history) =>
      [
        ...adjustments(history.tariff),
        ...changes(history),
        ...vatRates(history.tariff).filter(({ date }) => date > signedOn),
      ].filter(({ date }) => tariffOn(situation, date) === history.tariff),
  );
  const ofContract = [...new Set(figureDays(situation))].flatMap((date) =>
    figures(situation, date),
  );
  return [...ofTariffs, ...ofContract].sort((a, b) => a.date.localeCompare(b.date));
});

const adjustments = shared((tariff: Tariff): readonly Cause[] => {
  const starting = tariff.versions.flatMap(({ prices }) => [
    ...(prices?.startingPrices ? [prices.startingPrices.since] : []),
    ...(prices?.validFrom && rulesOf(prices).some(isFixed) ? [prices.validFrom] : []),
  ]);
  const text = (date: Day): string => `Zum ${germanDate(date)} ändern sich die Preise.`;
  return [
    ...[...new Set(starting)].map((date): Cause => ({ date, kind: 'terms', text: text(date) })),
    ...latestEditions(tariff.prices).map(({ from: date, approvedOn: knownOn }): Cause => ({
      date,
      kind: 'adjustment',
      text: text(date),
      knownOn,
    })),
  ];
});

function changes(history: History): Cause[] {
  const named = ({ title, procedure }: Change): string => `„${title}“ (${procedure.clause})`;
  const set = history.changes.flatMap(({ change: id, from: date }) => {
    const change = history.tariff.changes.find((candidate) => candidate.id === id);
    if (!change) return [];
    const text = `Ab dem ${germanDate(date)} gilt die Änderung ${named(change)}.`;
    return { date, text, knownOn: change.approved?.on };
  });
  const surcharged = history.surcharges.flatMap(({ change, from, until }) => {
    if (until && until < from) return [];
    const text = `Ab dem ${germanDate(from)} gilt der Aufschlag ${named(change)}.`;
    const start = { date: from, text, knownOn: change.approved?.on };
    if (!until) return [start];
    const ended = `Mit dem ${germanDate(until)} endet der Aufschlag ${named(change)}.`;
    return [start, { date: addDays(until, 1), text: ended, knownOn: change.endRecordedOn }];
  });
  return [...set, ...surcharged].map((cause) => ({ ...cause, kind: 'change' }));
}

const vatRates = shared(({ versions }: Tariff): readonly Cause[] => {
  if (!versions.some(({ prices }) => prices)) return [];
  const rateOn = (component: string, date: Day): string =>
    vatOnPrice(termsOn(versions, date).prices, component, date);
  const days = versions.flatMap(({ validFrom, prices }) => [
    ...(validFrom ? [validFrom] : []),
    ...vatChanges(prices?.vat),
  ]);
  return [...new Set(days)].flatMap((date) => {
    // A component that is new on the day had no rate before.
    const kept = termsOn(versions, date).prices?.components.filter(({ id }) =>
      termsOn(versions, addDays(date, -1)).prices?.components.some((old) => old.id === id),
    );
    const texts = (kept ?? []).flatMap(({ id }) => {
      const [was, is] = [addDays(date, -1), date].map((day) => attempt(() => rateOn(id, day)));
      if (typeof was !== 'string' || typeof is !== 'string' || was === is) return [];
      return `Ab dem ${germanDate(date)} fallen ${germanNumber(is)} % statt ${germanNumber(was)} % Umsatzsteuer an.`;
    });
    return [...new Set(texts)].map((text): Cause => ({ date, kind: 'vat', text }));
  });
});

function figures(situation: Situation, date: Day): Cause[] {
  const [before, after] = [figuresOn(situation, addDays(date, -1)), figuresOn(situation, date)];
  const knownOn = situation.amendments?.findLast(({ from }) => from === date)?.recordedOn;
  const own = Object.entries(figuresOf(termsAt(situation, date).prices)).map(
    ([name, { unit = '' }]): (typeof FIGURES)[number] => [
      name,
      ({ figures }) =>
        figures?.[name] && `${germanNumber(new Decimal(figures[name]))} ${unit}`.trim(),
    ],
  );
  const moved = [...FIGURES, ...own].flatMap(([label, shown]): Cause[] => {
    const [was, is] = [shown(before), shown(after)];
    if (was === is) return [];
    const text = `${label} ab dem ${germanDate(date)}: ${is ?? 'unbekannt'} statt ${was ?? 'unbekannt'}.`;
    return [{ date, kind: 'figure', text, knownOn }];
  });
  if (before.terms === after.terms) return moved;
  const text = `Ab dem ${germanDate(date)} gelten die Bedingungen „${termsAt(situation, date).name}“.`;
  return [{ date, kind: 'terms', text, knownOn }, ...moved];
}
