// One key takes 1,000 writes a second and our dates bunch on the 1st, so each busy index
// partition is spread over several keys. The count is part of the stored format.
import { hash } from 'node:crypto';
import { decode, type ItemKind, type RawItem, type Stored } from './item.ts';
import { type Range, sortKeyOf, type Table } from './table.ts';

const SHARDS = 4;

export function shardOf(id: string, shards = SHARDS): number {
  return hash('sha256', id, 'buffer').readUInt16BE() % shards;
}

export function shardedKey(pk: string, id: string): string {
  return `${pk}#${shardOf(id)}`;
}

export interface Page<Value> {
  readonly items: Stored<Value>[];
  /** Pass it as `after` to get the next page. Absent on the last one. */
  readonly next?: string;
}

export interface Paging {
  readonly limit: number;
  readonly after?: string;
}

/** Merges the shards of `range.pk` in the order of their sort keys, a page of each in memory. */
export async function* streamShards(
  table: Table,
  range: Range,
  pageSize = 100,
): AsyncGenerator<RawItem> {
  const streams = shardRanges(range).map((shard) => table.stream(shard, pageSize));
  const pull = async (stream: AsyncGenerator<RawItem>): Promise<Head[]> => {
    const next = await stream.next();
    return next.done
      ? []
      : [{ stream, item: next.value, key: Buffer.from(sortKeyOf(next.value, range)) }];
  };
  const heads = (await Promise.all(streams.map(pull))).flat();
  const direction = range.descending ? -1 : 1;
  for (;;) {
    const head = heads.sort((a, b) => direction * Buffer.compare(a.key, b.key)).shift();
    if (!head) return;
    yield head.item;
    heads.push(...(await pull(head.stream)));
  }
}

export async function pageShards<Value>(
  table: Table,
  kind: ItemKind<Value>,
  range: Range,
  { limit, after }: Paging,
): Promise<Page<Value>> {
  const items: Stored<Value>[] = [];
  let last: string | undefined;
  for await (const item of streamShards(table, { ...range, after }, limit + 2)) {
    if (items.length === limit) return { items, next: last };
    items.push(decode(kind, item));
    last = sortKeyOf(item, range);
  }
  return { items };
}

export async function countShards(table: Table, range: Range): Promise<number> {
  const counts = await Promise.all(shardRanges(range).map((shard) => table.count(shard)));
  return counts.reduce((sum, count) => sum + count, 0);
}

interface Head {
  readonly stream: AsyncGenerator<RawItem>;
  readonly item: RawItem;
  /** DynamoDB orders strings by their UTF-8 bytes. */
  readonly key: Buffer;
}

function shardRanges(range: Range): Range[] {
  return Array.from({ length: SHARDS }, (_, shard) => ({ ...range, pk: `${range.pk}#${shard}` }));
}
