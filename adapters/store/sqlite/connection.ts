// The only file that knows the driver.
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'libsql';
import { failureOf, isBusy } from './failures.ts';

type Parameter = string | number | null;

const LONGEST_PAUSE_MILLIS = 10;

export class Connection {
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();
  #gaveUpAt = -Infinity;
  /** The driver cannot reset a read that met a lock. Until it has run again, it would keep the next lock. */
  #interruptedRead?: () => unknown;

  constructor(
    readonly file: string,
    private readonly patienceMillis: number,
  ) {
    try {
      this.#database = new Database(file);
    } catch (error) {
      // The driver gives no code here.
      throw failureOf(Object.assign(error as Error, { code: 'SQLITE_CANTOPEN' }), file);
    }
  }

  get isInTransaction(): boolean {
    return this.#database.inTransaction;
  }

  execute(script: string): void {
    this.#database.exec(script);
  }

  change(sql: string, ...parameters: Parameter[]): void {
    this.#prepared(sql).run(parameters);
  }

  /** The first column of the first row, if there is one. */
  value(sql: string, ...parameters: Parameter[]): unknown {
    const read = (): unknown => this.#prepared(sql).get(parameters);
    try {
      return (read() as unknown[] | undefined)?.[0];
    } catch (error) {
      if (isBusy(error)) this.#interruptedRead = read;
      throw error;
    }
  }

  /** Throws only if another process has the file. */
  underOneLock(reads: readonly (() => unknown)[]): PromiseSettledResult<unknown>[] {
    if (reads.length > 1) this.execute('begin');
    try {
      return reads.map((read) => {
        try {
          return { status: 'fulfilled', value: read() };
        } catch (reason) {
          if (isBusy(reason)) throw reason;
          return { status: 'rejected', reason };
        }
      });
    } finally {
      if (reads.length > 1 && this.isInTransaction) this.execute('rollback');
    }
  }

  /**
   * Repeats `step` while another process has the file, and names the cause of any other failure.
   * SQLite's own waiting would stop this process's event loop.
   */
  async patiently<Result>(step: () => Result): Promise<Result> {
    const began = performance.now();
    // One lock that stays must not cost each of a run's steps the whole wait.
    const patience = began - this.#gaveUpAt < this.patienceMillis ? 0 : this.patienceMillis;
    for (;;) {
      try {
        this.#interruptedRead?.();
        this.#interruptedRead = undefined;
        return step();
      } catch (error) {
        if (!isBusy(error)) throw failureOf(error, this.file);
        if (performance.now() - began >= patience) {
          if (patience > 0) this.#gaveUpAt = performance.now();
          throw failureOf(error, this.file);
        }
      }
      await sleep(Math.random() * LONGEST_PAUSE_MILLIS);
    }
  }

  close(): void {
    this.#statements.clear();
    this.#database.close();
  }

  #prepared(sql: string): Database.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) {
      statement = this.#database.prepare(sql);
      if (statement.reader) statement.raw();
      this.#statements.set(sql, statement);
    }
    return statement;
  }
}
