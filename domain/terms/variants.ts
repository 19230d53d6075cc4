// The options that terms offer by name, and which of them a contract may list.
import * as z from 'zod';
import { shared } from '../calendar/remembered.ts';
import { textField } from '../fields.ts';
import type { Clause } from './clause.ts';
import { stepsOf } from './price-rules.ts';

export const variantsSchema = z.strictObject({
  oneOf: z.array(textField).min(2).optional().describe('Each contract lists exactly one.'),
  optional: z.array(textField).optional(),
});

/** What of a contract template has to do with variants. */
interface Terms {
  readonly id: string;
  readonly variants?: z.output<typeof variantsSchema>;
  readonly prices?: Clause;
  readonly residualPayment?: { readonly variant: string };
}

interface Use {
  readonly name: string;
  readonly path: readonly (string | number)[];
}

interface Variants {
  readonly known: readonly string[];
  /** A contract must list one of these, if there are any. */
  readonly choice: readonly string[];
}

const MAIN_PRICES = [/grundpreis/i, /leistungspreis/i, /arbeitspreis|wärmepreis/i, /messpreis/i];

/** Why a contract that lists these variants cannot be priced. */
export function variantFault(terms: Terms, listed: readonly string[] = []): string | undefined {
  const { known, choice } = variantsOf(terms);
  if (known.length === 0) return undefined;
  const unknown = listed.find((name) => !isAmong(known, name));
  if (unknown) {
    return `„${terms.id}“ kennt die Variante „${unknown}“ nicht (bekannt: ${known.join(', ')}). Berichtigen Sie die Spalte „Variante“, oder nennen Sie sie in den Bedingungen unter variants.optional.`;
  }
  const chosen = listed.filter((name) => isAmong(choice, name));
  const isExclusive = terms.variants !== undefined;
  if (choice.length === 0 || chosen.length === 1 || (chosen.length > 1 && !isExclusive))
    return undefined;
  return `„${terms.id}“ braucht in der Spalte „Variante“ genau eine von diesen: ${choice.join(', ')}. Sonst ${chosen.length > 1 ? 'gälte ein Preis doppelt' : 'fehlte dem Vertrag ein Preis'}.`;
}

export const variantsOf = shared((terms: Terms): Variants => declaredIn(terms) ?? impliedBy(terms));

export function variantsUsed({ prices, residualPayment }: Terms): Use[] {
  const uses = (prices?.components ?? []).flatMap((component, position) => {
    const path = ['prices', 'components', position];
    const rows = (['bands', 'zones'] as const).flatMap((table) =>
      (component[table] ?? []).map((row, index) => ({ ...row, path: [...path, table, index] })),
    );
    return [{ ...component, path }, ...rows].flatMap(({ when, values = {}, path }) => [
      { name: when?.variant, path: [...path, 'when', 'variant'] },
      ...Object.entries(values).flatMap(([value, definition]) =>
        stepsOf(definition).map((step) => ({
          name: step.when?.variant,
          path: [...path, 'values', value],
        })),
      ),
    ]);
  });
  return [
    ...uses,
    { name: residualPayment?.variant, path: ['residualPayment', 'variant'] },
  ].flatMap(({ name, path }) => (name ? [{ name, path }] : []));
}

function declaredIn({ variants }: Terms): Variants | undefined {
  const { oneOf = [], optional = [] } = variants ?? {};
  return variants && { known: [...oneOf, ...optional], choice: oneOf };
}

/**
 * Where each of several Grundpreise hangs on a variant, or each band of a price, a contract with
 * no variant has been left incomplete. Surcharges for some variants imply no such choice.
 */
function impliedBy(terms: Terms): Variants {
  const names = variantsUsed(terms).map(({ name }) => name);
  const known = names.filter((name, position) => !isAmong(names.slice(0, position), name));
  const isChoice = MAIN_PRICES.some((kind) => {
    const variants = (terms.prices?.components ?? [])
      .filter(({ name }) => kind.test(name))
      .map(({ when }) => when?.variant?.toLowerCase());
    return !variants.includes(undefined) && new Set(variants).size > 1;
  });
  const hasBandsOfChoice = terms.prices?.components.some(
    ({ when, bands }) => !when && bands?.every((band) => band.when?.variant),
  );
  return { known, choice: isChoice || hasBandsOfChoice ? known : [] };
}

function isAmong(names: readonly string[], name: string): boolean {
  return names.some((other) => other.toLowerCase() === name.toLowerCase());
}
