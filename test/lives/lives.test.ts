// A slice of `npm run lives`.
import { expect, it } from 'vitest';
import { examine } from './examine.ts';

it.each([1, 2, 3])(
  'every property holds for the first lives of utility %i, run daily and weekly',
  async (seed) => {
    const { lives, breaches } = await examine(seed, [1, 2, 3, 4]);
    expect(breaches.map(({ report }) => report).join('\n')).toBe('');
    expect(lives.flatMap(({ ruleEntries }) => ruleEntries).length).toBeGreaterThan(4);
  },
);

it.each([
  ['a plan leaves out a month that a late bill has put off', 301, 16],
  ['and one whose due day moved while the post rested', 152, 24],
  ['two plans that a hold has kept back leave as one', 316, 17],
  ['a levy of terms that were corrected away moves nothing', 384, 24],
  ['nor does one that was back-dated to before the amount', 484, 18],
  ['a list that shows what billing was handed for one month is no news', 583, 19],
])('%s', { timeout: 60_000 }, async (_, seed, life) => {
  const { breaches } = await examine(seed, [life], { weekly: false });
  expect(breaches.map(({ report }) => report)).toEqual([]);
});
