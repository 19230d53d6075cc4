// What a message says, apart from how it looks. Every string is plain text, never markup.
import * as z from 'zod';
import { remembered } from '../../domain/calendar/remembered.ts';
import { dayField } from '../../domain/fields.ts';
import { utilitySchema } from '../settings/utility.ts';

const texts = z.array(z.string()).readonly();

const blockSchema = z.discriminatedUnion('type', [
  /** A minor heading stands below an ordinary one. */
  z.object({ type: z.literal('heading'), text: z.string(), minor: z.boolean().optional() }),
  z.object({ type: z.literal('paragraph'), text: z.string() }),
  /** Stands out: a warning, or that figures are invented or provisional. */
  z.object({ type: z.literal('note'), text: z.string() }),
  /** The few things that the reader must not miss, as label and value. */
  z.object({ type: z.literal('summary'), rows: z.array(z.tuple([z.string(), z.string()])) }),
  z.object({
    type: z.literal('list'),
    items: z.array(
      z.object({
        text: z.string(),
        detail: z.string().optional(),
        href: z.string().optional(),
        /** Those that a digest's detail lists. Their customers' names are added when it is read. */
        contracts: texts.optional(),
      }),
    ),
  }),
  z.object({
    type: z.literal('table'),
    columns: z.array(z.object({ label: z.string(), numeric: z.boolean().optional() })),
    rows: z.array(texts),
  }),
]);
export type Block = z.output<typeof blockSchema>;
export type BlockOf<Type extends Block['type']> = Extract<Block, { type: Type }>;

export const letterSchema = z.object({
  sender: utilitySchema,
  /** The lines of the postal address, the name first. */
  address: texts,
  date: dayField,
  contract: z.string().optional(),
  supplyPoint: z.string().optional(),
  subject: z.string(),
  salutation: z.string(),
  body: z.array(blockSchema),
  /** The paper leaves room for a signature, without which it has no effect. */
  isSigned: z.boolean().optional(),
  /** Follows the closing: the working behind a date or a price. */
  appendix: z.array(blockSchema).optional(),
  /** An email carries it as an attachment. */
  calendarEntry: z.object({ uid: z.string(), date: dayField, title: z.string() }).optional(),
});
export type Letter = z.output<typeof letterSchema>;

/** The part of a letter that depends on its kind. */
export type Wording = Pick<Letter, 'subject' | 'body' | 'appendix' | 'isSigned'> & {
  readonly calendarEntry?: Omit<NonNullable<Letter['calendarEntry']>, 'uid'>;
};

/** A paper without an addressee, such as a price sheet or a contract's proof. */
export interface Report extends Pick<Letter, 'sender' | 'date' | 'body'> {
  readonly title: string;
  readonly logoUri?: string;
}

export const heading = (text: string): Block => ({ type: 'heading', text });
export const subheading = (text: string): Block => ({ type: 'heading', text, minor: true });
export const paragraph = (text: string): Block => ({ type: 'paragraph', text });
/** What a person has typed: a blank line starts a new paragraph. */
export const paragraphs = (text: string): Block[] =>
  text.split(/\n\s*\n/).map((part) => paragraph(part.replace(/\s*\n\s*/g, ' ')));
export const note = (text: string): Block => ({ type: 'note', text });
export const summary = (...rows: [string, string][]): Block => ({ type: 'summary', rows });
export const list = (items: readonly string[]): Block => ({
  type: 'list',
  items: items.map((text) => ({ text })),
});
export const table = (
  columns: readonly (string | BlockOf<'table'>['columns'][number])[],
  rows: (readonly string[])[],
): Block => ({
  type: 'table',
  columns: columns.map((column) => (typeof column === 'string' ? { label: column } : column)),
  rows,
});

/** One for each band of a price list, and some to spare. */
const APPENDICES_KEPT = 64;

/** Most of a price notice is its appendix, which reads alike for thousands of customers. */
export function perAppendix(render: (blocks: readonly Block[]) => string): typeof render {
  const rendered = remembered(
    (json: string) => render(JSON.parse(json) as Block[]),
    APPENDICES_KEPT,
  );
  return (blocks) => rendered(JSON.stringify(blocks));
}
