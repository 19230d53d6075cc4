// The parts that the notice, the proposal and the price sheet have in common.
import { germanDate } from '../../../domain/calendar/german.ts';
import { shared } from '../../../domain/calendar/remembered.ts';
import type { PriceList } from '../../../domain/charges/price-list.ts';
import { Decimal, germanNumber } from '../../../domain/decimal.ts';
import {
  INVENTED,
  isProvisional,
  restsOnInvented,
} from '../../../domain/pricing/approved-price.ts';
import { percentChange } from '../../../domain/pricing/comparison.ts';
import type { ComputedPrice } from '../../../domain/pricing/computed-price.ts';
import { germanPeriod } from '../../../domain/terms/window.ts';
import { type Block, heading, note, table } from '../letter.ts';

/** The columns from `firstFigure` on hold figures. */
export function figureTable(labels: readonly string[], rows: string[][], firstFigure = 1): Block {
  const columns = labels.map((label, column) => ({ label, numeric: column >= firstFigure }));
  return table(columns, rows);
}

export function changeCell(before: string | undefined, net: string): string {
  const percent = before && percentChange(before, net);
  return percent ? `${signed(percent, 1)} %` : '–';
}

export function bandOf({ name, componentName }: ComputedPrice): string {
  return name.slice(componentName.length).trim();
}

/** With a plus or a minus, unless it rounds to zero. */
export function signed(value: Decimal, places: number): string {
  const rounded = value.toDecimalPlaces(places);
  const sign = rounded.isZero() ? '' : rounded.isNegative() ? '−' : '+';
  return `${sign}${germanNumber(rounded.abs(), places)}`;
}

/** What the reader must know before trusting the figures. */
export function caveats({ prices }: PriceList): Block[] {
  const provisional = prices.filter(({ now }) => isProvisional(now));
  const names = [...new Set(provisional.map(({ now }) => now.componentName))].join(', ');
  return [
    prices.some(({ now }) => restsOnInvented(now)) && INVENTED,
    names &&
      `Vorläufig: ${names}. Die maßgeblichen Indexwerte sind noch nicht erschienen. Der endgültige Preis folgt und gilt dann rückwirkend.`,
  ].flatMap((text) => (text ? [note(text)] : []));
}

/** For blocks that hang on the prices and their sources alone, and so read alike for most customers. */
export function perPrices(
  work: (list: PriceList) => Block[],
): (list: PriceList) => readonly Block[] {
  return shared(work, ({ prices, sources, observations }) => [
    ...prices.flatMap(({ now, before }) => [now, before]),
    sources,
    observations,
  ]);
}

export const sourceBlocks = perPrices(({ prices, sources, observations }) => {
  const inputs = prices.flatMap(({ now }) => now.inputs);
  const items = sources.flatMap(({ series, name, source }) => {
    const own = inputs.filter((input) => input.series === series);
    const used = observations.filter(
      (it) => it.series === series && own.some(({ periods }) => periods?.includes(it.period)),
    );
    if (used.length === 0) return [];
    const values = used.map(
      ({ period, value, flag }) =>
        `${germanPeriod(period)}: ${germanNumber(value)}${flag === 'provisional' ? ' (vorläufig)' : ''}`,
    );
    const [from, kind] = used.some(({ invented }) => invented)
      ? ['Quelle laut Vertrag', 'Hier stattdessen erfundene Werte']
      : ['Quelle', 'Verwendete Werte'];
    return [
      { text: `${name} (${series})`, detail: `${from}: ${source}\n${kind}: ${values.join('; ')}` },
    ];
  });
  return items.length === 0 ? [] : [heading('Quellen der Indizes'), { type: 'list', items }];
});

export function sinceText(prices: readonly ComputedPrice[]): string {
  return [...new Set(prices.map(({ since }) => germanDate(since)))].join(' und ');
}
