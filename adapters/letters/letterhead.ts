// The fixed words and colours of the utility's stationery, which mail, page and paper have in common.
import type { Utility } from '../settings/utility.ts';
import type { Letter } from './letter.ts';

export const CLOSING = 'Mit freundlichen Grüßen';
export const CONTRACT_LABEL = 'Vertragsnummer';
export const SUPPLY_POINT_LABEL = 'Verbrauchsstelle';
export const APPENDIX_LABEL = 'Anlage';

/** Each ink keeps a contrast of at least 4.5 to 1 on each ground. */
export const COLOURS = {
  ink: '#1c2430',
  muted: '#525c6b',
  accent: '#16466e',
  rule: '#c9d0d9',
  tint: '#f0f4f8',
  warning: '#9a5b00',
  warningTint: '#fdf5e4',
} as const;

/** What a letter is about, below its date: the contract, and the building that it supplies. */
export function referenceLines({ contract, supplyPoint }: Letter, separator = ' '): string[] {
  return [
    ...(contract === undefined ? [] : [`${CONTRACT_LABEL}${separator}${contract}`]),
    ...(supplyPoint === undefined ? [] : [`${SUPPLY_POINT_LABEL}${separator}${supplyPoint}`]),
  ];
}

export function senderAddress({ name, street, postcode, city }: Utility): string[] {
  return [name, street, `${postcode} ${city}`];
}

export function senderContact({ phone, email, website }: Utility): string[] {
  return [phone && `Telefon ${phone}`, email, website].filter((line) => line !== undefined);
}

export function senderImprint({ imprint, iban }: Utility): string[] {
  return iban ? [...imprint, `IBAN ${iban}`] : imprint;
}

/** Only the web is linked to: a `javascript:` or `file:` address stays out of mails and papers. */
export function webLink(href: string | undefined): string | undefined {
  return href && /^https?:\/\/[^\s\p{Cc}]+$/iu.test(href) ? href : undefined;
}

/** What nearly every text is made of: Latin-1, dashes, quotation marks, the euro and the minus. */
const PLAIN = /^[\n -~\xa0-\xff\u2010-\u2027€−]*$/;

/** Keeps line breaks. Other control characters, and those that reverse the text, become spaces. */
export function printable(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .normalize()
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n]|[\u2028-\u202e\u2066-\u2069]/gu, ' ');
}

export function oneLine(text: string): string {
  const shown = printable(text);
  return shown.includes('\n') ? shown.replace(/ *\n\s*/g, ' ') : shown;
}

export function lines(texts: readonly string[]): string {
  return texts.map(oneLine).join('\n');
}
