/** More than the days of a century. */
const MOST_ANSWERS = 50_000;

/** A long list asks about the same few thousand days again and again. `work` must be pure. */
export function remembered<Key, Answer>(
  work: (key: Key) => Answer,
  most = MOST_ANSWERS,
): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => {
    let answer = answers.get(key);
    if (answer === undefined) {
      if (answers.size === most) answers.clear();
      answer = work(key);
      answers.set(key, answer);
    }
    return answer;
  };
}

interface Branch<Answer> {
  readonly next: WeakMap<object, Branch<Answer>>;
  kept?: { readonly answer: Answer };
}

const ABSENT = {};

/**
 * For what all contracts on a tariff have in common. An answer is kept for as long as the objects
 * live that `keysOf` names, and `work` must depend on nothing else.
 */
export function shared<Given extends object, Answer>(
  work: (given: Given) => Answer,
  keysOf: (given: Given) => readonly (object | undefined)[] = (given) => [given],
): (given: Given) => Answer {
  const root: Branch<Answer> = { next: new WeakMap() };
  return (given) => {
    let branch = root;
    for (const key of keysOf(given)) {
      let next = branch.next.get(key ?? ABSENT);
      if (!next) branch.next.set(key ?? ABSENT, (next = { next: new WeakMap() }));
      branch = next;
    }
    return (branch.kept ??= { answer: work(given) }).answer;
  };
}
