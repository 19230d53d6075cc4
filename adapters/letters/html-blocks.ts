// Mail programs drop style sheets and Outlook lays out with Word, so boxes are table cells and
// every style is inline.
import { remembered } from '../../domain/calendar/remembered.ts';
import type { Block, BlockOf } from './letter.ts';
import { COLOURS, printable, webLink } from './letterhead.ts';

/** Finished HTML, as against a string, which is always text. */
export interface Markup {
  readonly html: string;
}

type Child = Markup | string | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | undefined>>;

const ENTITIES: Attributes = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const SMALL = `font-size:14px;line-height:20px;color:${COLOURS.muted}`;

/** Plain strings, as children and as attributes, are escaped. */
export function element(name: string, attributes: Attributes, ...children: Child[]): Markup {
  return elements(name, attributes)(children);
}

/** For many that differ only in what they hold. */
function elements(name: string, attributes: Attributes): (child: Child) => Markup {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${escaped(value)}"`;
  }
  return (child) => ({ html: name === 'img' ? `${tag}>` : `${tag}>${content(child)}</${name}>` });
}

/** A table that only arranges its rows, and that a screen reader passes over. */
export function layout(style: string, ...rows: Child[]): Markup {
  const plain = { role: 'presentation', width: '100%', cellpadding: '0', cellspacing: '0' };
  return element('table', { ...plain, style }, rows);
}

export function row(style: string, ...children: Child[]): Markup {
  return element('tr', {}, element('td', { style }, children));
}

export function blocksHtml(blocks: readonly Block[]): Markup[] {
  return blocks.map((block, index) => blockHtml(block, blocks[index - 1]));
}

function blockHtml(block: Block, above: Block | undefined): Markup {
  switch (block.type) {
    case 'heading': {
      const size = block.minor ? 'font-size:16px' : `font-size:18px;color:${COLOURS.accent}`;
      const space = above && above.type !== 'heading' ? 28 : 0;
      const style = `margin:${space}px 0 8px;${size};line-height:24px`;
      return element(block.minor ? 'h3' : 'h2', { style }, block.text);
    }
    case 'paragraph':
      return element('p', { style: 'margin:0 0 14px' }, block.text);
    case 'note':
      return box(COLOURS.warning, COLOURS.warningTint, block.text);
    case 'summary':
      return box(COLOURS.accent, COLOURS.tint, layout('', block.rows.map(summaryRow)));
    case 'list':
      return element('ul', { style: 'margin:0 0 14px 22px;padding:0' }, block.items.map(listItem));
    case 'table':
      return tableHtml(block);
  }
}

function box(edge: string, ground: string, inside: Child): Markup {
  const style = `padding:12px 16px;border-left:4px solid ${edge};background:${ground}`;
  return layout('margin:4px 0 18px', row(style, inside));
}

function summaryRow([label, value]: readonly [string, string]): Markup {
  const cell = { class: 'stack', valign: 'top' };
  const labelStyle = `padding:3px 16px 3px 0;color:${COLOURS.muted}`;
  return element(
    'tr',
    {},
    element('td', { ...cell, width: '42%', style: labelStyle }, label),
    element('td', { ...cell, style: 'padding:3px 0' }, element('strong', {}, value)),
  );
}

function listItem({ text, detail, href }: BlockOf<'list'>['items'][number]): Markup {
  const link = webLink(href);
  return element(
    'li',
    { style: 'margin:0 0 6px' },
    link ? element('a', { href: link, style: `color:${COLOURS.accent}` }, text) : text,
    detail && element('div', { style: SMALL }, detail),
  );
}

/** On a phone a wide table scrolls by itself, by touch or by keyboard, and the text around it stays. */
function tableHtml({ columns, rows }: BlockOf<'table'>): Markup {
  const cell = (column: number, border: string): Attributes => ({
    align: columns[column]?.numeric ? 'right' : 'left',
    style: `padding:6px 0 6px ${column === 0 ? 0 : 10}px;border-bottom:${border}`,
  });
  const head = columns.map(({ label }, column) => {
    const attributes = { ...cell(column, `2px solid ${COLOURS.accent}`), valign: 'bottom' };
    return label
      ? element('th', { ...attributes, scope: 'col' }, label)
      : element('td', attributes);
  });
  const unbroken = elements('span', { style: 'white-space:nowrap' });
  const cellsOf = remembered((column: number) =>
    elements('td', { ...cell(column, `1px solid ${COLOURS.rule}`), valign: 'top' }),
  );
  const bodyCell = (text: string, column: number): Markup =>
    cellsOf(column)(columns[column]?.numeric ? unbroken(text) : text);
  const table = element(
    'table',
    { width: '100%', style: 'border-collapse:collapse;font-size:14px;line-height:20px' },
    element('thead', {}, element('tr', {}, head)),
    element(
      'tbody',
      {},
      rows.map((cells) => element('tr', {}, cells.map(bodyCell))),
    ),
  );
  return element('div', { tabindex: '0', style: 'margin:0 0 18px;overflow-x:auto' }, table);
}

function content(child: Child): string {
  if (child === undefined) return '';
  if (typeof child === 'string') return escaped(child).replaceAll('\n', '<br>');
  return 'html' in child
    ? child.html
    : child.reduce<string>((html, next) => html + content(next), '');
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
