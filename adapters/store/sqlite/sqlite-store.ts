import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { Key, RawItem } from '../item.ts';
import type { Span, Store } from '../store.ts';
import { sortKeyOf } from '../table.ts';
import type { Write } from '../writes.ts';
import type { Connection } from './connection.ts';
import { failureOf } from './failures.ts';
import {
  applyChanges,
  changesOf,
  countItems,
  readItem,
  readItems,
  readPage,
  removalOf,
  type RowChange,
  rowOf,
} from './rows.ts';

const PAGE_SIZE = 500;

interface WaitingCommit {
  readonly changes: () => RowChange[];
  refusal?: Error;
}

/** One connection, on which requests take turns. Other processes are kept apart by SQLite's locks. */
export class SqliteStore implements Store {
  #lastTurn: Promise<unknown> = Promise.resolve();
  #group?: { readonly commits: WaitingCommit[]; readonly stored: Promise<void> };
  #reads?: {
    readonly steps: (() => unknown)[];
    readonly outcomes: Promise<PromiseSettledResult<unknown>[]>;
  };
  /** Why no request is taken any more. */
  #end?: Error;

  /** A store that `isPart` of a larger transaction begins none of its own. */
  constructor(
    private readonly connection: Connection,
    private readonly isPart = false,
  ) {}

  get(key: Key): Promise<RawItem | undefined> {
    return this.#read(() => readItem(this.connection, key));
  }

  async *pages(span: Span, pageSize = PAGE_SIZE): AsyncGenerator<RawItem[]> {
    const limit = Math.min(pageSize, PAGE_SIZE);
    for (let after: string | undefined; ;) {
      const page = await this.#read(() => readPage(this.connection, span, limit, after));
      const last = page[limit - 1];
      yield page;
      if (!last) return;
      after = sortKeyOf(last, span);
    }
  }

  count(span: Span): Promise<number> {
    return this.#step(() => countItems(this.connection, span));
  }

  commit(writes: readonly Write[]): Promise<void> {
    return this.#write(() => changesOf(this.connection, writes));
  }

  putAll(items: readonly RawItem[]): Promise<void> {
    return this.#write(() => items.map(rowOf));
  }

  deleteAll(keys: readonly Key[]): Promise<void> {
    return this.#write(() => keys.map(removalOf));
  }

  atomically<Result>(work: (store: Store) => Promise<Result>): Promise<Result> {
    if (this.isPart) return work(this);
    return this.#transaction(async () => {
      const part = new SqliteStore(this.connection, true);
      try {
        const result = await work(part);
        if (part.#end) throw part.#end;
        return result;
      } finally {
        await part.#stop();
      }
    });
  }

  /** Reads from a copy in a temporary table, so that writers wait only while that is made. */
  async *scan(): AsyncGenerator<RawItem> {
    const { connection } = this;
    const id = randomUUID();
    const first = await this.#step(() => {
      connection.execute('create temp table if not exists snapshots (id text, item text)');
      const last = Number(connection.value('select max(rowid) from snapshots'));
      connection.execute(`insert into snapshots select '${id}', item from items`);
      return last + 1;
    });
    const select = 'select item from snapshots where id = ? and rowid between ? and ?';
    try {
      for (let from = first; ; from += PAGE_SIZE) {
        const page = await this.#step(() =>
          readItems(connection, select, id, from, from + PAGE_SIZE - 1),
        );
        yield* page;
        if (page.length < PAGE_SIZE) return;
      }
    } finally {
      await this.#step(() => connection.change('delete from snapshots where id = ?', id));
    }
  }

  /** Waits for the requests that it has taken. */
  async close(): Promise<void> {
    await this.#stop();
    this.connection.close();
  }

  /** Reads that wait together share one lock of the file. Each still fails alone. */
  async #read<Result>(step: () => Result): Promise<Result> {
    if (this.isPart) return this.#step(step);
    if (!this.#reads) {
      const steps: (() => unknown)[] = [];
      const close = (): void => {
        if (this.#reads?.steps === steps) this.#reads = undefined;
      };
      const outcomes = this.#step(() => {
        close();
        return this.connection.underOneLock(steps);
      }).finally(close);
      this.#reads = { steps, outcomes };
    }
    const position = this.#reads.steps.push(step) - 1;
    const outcome = (await this.#reads.outcomes)[position];
    if (outcome?.status === 'rejected') throw failureOf(outcome.reason, this.connection.file);
    return outcome?.value as Result;
  }

  /**
   * Commits that arrive together share one flush of the disk, which takes longer than all else that
   * they do. Each still stands or falls alone, and none is answered before the flush.
   */
  async #write(changes: () => RowChange[]): Promise<void> {
    const commit: WaitingCommit = { changes };
    this.#group ??= this.#newGroup();
    this.#group.commits.push(commit);
    await this.#group.stored;
    if (commit.refusal) throw commit.refusal;
  }

  #newGroup(): { commits: WaitingCommit[]; stored: Promise<void> } {
    const commits: WaitingCommit[] = [];
    const stored = setImmediate().then(() => {
      this.#group = undefined;
      return this.#transaction(() => commits.forEach((commit) => this.#apply(commit)));
    });
    return { commits, stored };
  }

  #apply(commit: WaitingCommit): void {
    let changes: RowChange[] = [];
    try {
      changes = commit.changes();
    } catch (error) {
      if (failureOf(error, this.connection.file) !== error) throw error;
      commit.refusal = error as Error;
    }
    applyChanges(this.connection, changes);
  }

  #transaction<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const { connection, isPart } = this;
    return this.#inTurn(async () => {
      try {
        if (!isPart) await connection.patiently(() => connection.execute('begin immediate'));
        const result = await work();
        if (!isPart) await connection.patiently(() => connection.execute('commit'));
        return result;
      } catch (error) {
        if (!isPart && connection.isInTransaction) connection.execute('rollback');
        throw failureOf(error, connection.file);
      }
    });
  }

  #step<Result>(step: () => Result): Promise<Result> {
    return this.#inTurn(() => this.connection.patiently(step));
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(() => (this.#end ? Promise.reject(this.#end) : work()));
    this.#lastTurn = turn.catch((error: Error) => {
      // SQLite may have rolled the whole transaction back, and what followed would be stored alone.
      if (this.isPart) this.#end ??= error;
    });
    return turn;
  }

  async #stop(): Promise<void> {
    await this.#group?.stored.catch(() => undefined);
    this.#lastTurn = this.#lastTurn.then(() => (this.#end ??= new Error('The store is closed.')));
    await this.#lastTurn;
  }
}
