import { germanLongDate } from '../../domain/calendar/german.ts';
import type { Letterhead } from '../settings/letterhead.ts';
import type { Utility } from '../settings/utility.ts';
import { blocksHtml, element, layout, type Markup, row, SMALL } from './html-blocks.ts';
import { type Letter, perAppendix, type Report } from './letter.ts';
import {
  APPENDIX_LABEL,
  CLOSING,
  COLOURS,
  lines,
  oneLine,
  referenceLines,
  senderAddress,
  senderContact,
  senderImprint,
} from './letterhead.ts';

const LETTER_WIDTH = 640;
const REPORT_WIDTH = 880;
const FONT = "font-family:'Segoe UI',Helvetica,Arial,sans-serif";
const TEXT = `${FONT};font-size:16px;line-height:24px;color:${COLOURS.ink};overflow-wrap:break-word`;

/** Word takes no font into a table from outside it. The rest only improves what works without it. */
const STYLE_SHEET = `td,th{${FONT}}
@media (max-width:480px){.stack{display:block;width:auto;overflow-wrap:anywhere}.stack:first-child{padding-bottom:0!important}.stack+.stack{padding-top:0!important}}
@media print{h2,h3{break-after:avoid}tr{break-inside:avoid}}`;

const appendixHtml = perAppendix((blocks) =>
  blocksHtml(blocks)
    .map(({ html }) => html)
    .join(''),
);

export function letterHtml(letter: Letter, letterhead: Letterhead = {}): string {
  const { sender, address, date, subject, salutation, body, appendix = [] } = letter;
  const dateLines = [`${sender.city}, ${germanLongDate(date)}`, ...referenceLines(letter)];
  const appendixStyle = `margin:32px 0 2px;padding-top:20px;font-weight:normal;border-top:1px solid ${COLOURS.rule};${SMALL}`;
  const main = [
    ...(address.length > 0 ? [element('p', { style: 'margin:0 0 14px' }, lines(address))] : []),
    element('p', { style: `margin:0;text-align:right;${SMALL}` }, lines(dateLines)),
    title(subject),
    element('p', { style: 'margin:0 0 14px' }, oneLine(salutation)),
    ...blocksHtml(body),
    element('p', { style: 'margin:22px 0 0' }, lines([CLOSING, sender.name])),
    ...(appendix.length > 0 ? [element('h2', { style: appendixStyle }, APPENDIX_LABEL)] : []),
    { html: appendixHtml(appendix) },
  ];
  // Outlook knows no max-width, and is the only program to read these comments.
  const sheet = [
    {
      html: `<!--[if mso]><table role="presentation" width="${LETTER_WIDTH}" align="center"><tr><td><![endif]-->`,
    },
    layout(
      `max-width:${LETTER_WIDTH}px;margin:0 auto;table-layout:fixed`,
      row(`padding:24px 16px 0;${TEXT}`, masthead(sender, letterhead)),
      row(`padding:20px 16px 28px;${TEXT}`, main),
      row(`padding:0 16px 24px;${TEXT}`, imprint(sender)),
    ),
    { html: '<!--[if mso]></td></tr></table><![endif]-->' },
  ];
  return page(subject, sheet);
}

/** A page that stands alone, fit for the utility's website. */
export function reportHtml({ sender, logoUri, date, title: name, body }: Report): string {
  const sheet = element(
    'div',
    { style: `max-width:${REPORT_WIDTH}px;margin:0 auto;padding:24px 16px;${TEXT}` },
    element('header', {}, masthead(sender, { logoUri })),
    element(
      'main',
      { style: 'padding-bottom:20px' },
      title(name),
      element('p', { style: `margin:-10px 0 20px;${SMALL}` }, `Stand: ${germanLongDate(date)}`),
      blocksHtml(body),
    ),
    element('footer', {}, imprint(sender)),
  );
  return page(name, [sheet]);
}

function page(name: string, content: readonly Markup[]): string {
  const document = [
    '<!doctype html>',
    '<html lang="de">',
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width,initial-scale=1">',
    '<meta name="format-detection" content="telephone=no,date=no,address=no">',
    element('title', {}, oneLine(name)).html,
    `<style>${STYLE_SHEET}</style>`,
    '</head>',
    element('body', { style: 'margin:0;background:#fff;-webkit-text-size-adjust:100%' }, content)
      .html,
    '</html>',
  ];
  return `${document.join('\n')}\n`;
}

function masthead({ name }: Utility, { logoUri, lines: ownLines = [] }: Letterhead): Markup[] {
  const style = `margin:0;padding-bottom:10px;border-bottom:2px solid ${COLOURS.accent};font-size:20px;font-weight:bold;color:${COLOURS.accent}`;
  // The name follows in words, so the picture needs none. Outlook heeds only the attribute.
  const logo = { src: logoUri, alt: '', height: '56', style: 'max-width:100%;object-fit:contain' };
  return [
    ...(logoUri
      ? [element('p', { style: 'margin:0;text-align:right' }, element('img', logo))]
      : []),
    element('p', { style }, name),
    ...(ownLines.length > 0
      ? [element('p', { style: `margin:6px 0 0;${SMALL}` }, lines(ownLines))]
      : []),
  ];
}

function title(text: string): Markup {
  const style = 'margin:22px 0 18px;font-size:21px;line-height:28px';
  return element('h1', { style }, oneLine(text));
}

function imprint(sender: Utility): Markup {
  const style = `margin:0;padding-top:12px;border-top:1px solid ${COLOURS.rule};font-size:12px;line-height:18px;color:${COLOURS.muted}`;
  const contact = [senderAddress(sender).join(' · '), senderContact(sender).join(' · ')];
  return element('p', { style }, lines([...contact, ...senderImprint(sender)]));
}
