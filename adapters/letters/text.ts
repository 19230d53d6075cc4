// Paragraphs are left unwrapped, so that a phone and a terminal each break them at their own width.
import { germanLongDate } from '../../domain/calendar/german.ts';
import { type Block, type BlockOf, type Letter, perAppendix } from './letter.ts';
import {
  APPENDIX_LABEL,
  CLOSING,
  lines,
  oneLine,
  printable,
  referenceLines,
  senderAddress,
  senderContact,
  senderImprint,
  webLink,
} from './letterhead.ts';

const WIDEST_TABLE = 100;
const GAP = '  ';

const appendixText = perAppendix(blocksText);

export function letterText(letter: Letter): string {
  const { sender, address, date, subject, salutation, body, appendix = [] } = letter;
  const footer = [senderAddress(sender).join(' · '), senderContact(sender).join(' · ')];
  const parts = [
    lines(address),
    lines([`${sender.city}, ${germanLongDate(date)}`, ...referenceLines(letter, ': ')]),
    underlined(subject, '='),
    oneLine(salutation),
    blocksText(body),
    lines([CLOSING, sender.name]),
    appendix.length > 0 ? `\n${underlined(APPENDIX_LABEL, '=')}` : '',
    appendixText(appendix),
    lines(['-- ', ...footer, ...senderImprint(sender)]),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

export function blocksText(blocks: readonly Block[]): string {
  return blocks.map(blockText).filter(Boolean).join('\n\n');
}

function blockText(block: Block): string {
  switch (block.type) {
    case 'heading':
      return underlined(block.text, '-');
    case 'paragraph':
      return printable(block.text);
    case 'note':
      return indented('! ', block.text);
    case 'summary':
      return block.rows.map(([label, value]) => indented(GAP, `${label}: ${value}`)).join('\n');
    case 'list':
      return block.items
        .map(({ text, detail, href }) =>
          indented('- ', [text, detail, webLink(href)].filter(Boolean).join('\n')),
        )
        .join('\n');
    case 'table':
      return tableText(block);
  }
}

/** A table that is too wide to read as a grid becomes a list of its rows. */
function tableText({ columns, rows }: BlockOf<'table'>): string {
  const cells = [columns.map(({ label }) => label), ...rows].map((row) => row.map(oneLine));
  const widths = columns.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  const rule = widths.map((width) => '-'.repeat(width));
  if (rule.join(GAP).length > WIDEST_TABLE) return rowsAsList(cells);
  const pad = (cell: string, column: number): string =>
    cell[columns[column]?.numeric ? 'padStart' : 'padEnd'](widths[column] ?? 0);
  return cells
    .toSpliced(1, 0, rule)
    .map((row) => row.map(pad).join(GAP).trimEnd())
    .join('\n');
}

function rowsAsList([labels = [], ...rows]: readonly string[][]): string {
  const labelled = (cell: string, column: number): string[] =>
    cell ? [labels[column] ? `${labels[column]}: ${cell}` : cell] : [];
  return rows.map((row) => indented('- ', row.flatMap(labelled).join('\n'))).join('\n');
}

function indented(marker: string, text: string): string {
  return marker + printable(text).replaceAll('\n', `\n${' '.repeat(marker.length)}`);
}

function underlined(text: string, stroke: string): string {
  const title = oneLine(text);
  return `${title}\n${stroke.repeat(Math.min(title.length, 72))}`;
}
