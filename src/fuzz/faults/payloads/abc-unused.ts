// Takes out of a block what no script can reach, and renumbers the rest.
import type { Abc } from '../../../abc/abc.js';
import type { DisassembledBody } from '../../../abc/instructions.js';
import { isBytes, type Path } from '../../../combinators/index.js';
import { isPlain } from '../../../combinators/internal.js';
import { POOLS, tableAt, type Table } from './abc-indexes.js';

/** A block whose code is instructions. */
export interface ListedBlock extends Omit<Abc, 'bodies'> {
  readonly bodies: readonly DisassembledBody[];
}

type Renumber = (table: Table, index: number) => number;

const mapIndexes = <A>(value: A, path: Path, change: Renumber, valueKind?: unknown): A => {
  if (typeof value === 'number') {
    const table = tableAt(path, valueKind);
    return (table ? change(table, value) : value) as A;
  }
  if (Array.isArray(value)) return value.map((item) => mapIndexes(item, path, change)) as A;
  if (isBytes(value) || !isPlain(value)) return value;
  const fields = Object.entries(value).map(([key, field]) => [
    key,
    key === 'wire' ? field : mapIndexes(field, [...path, key], change, value.valueKind),
  ]);
  return Object.fromEntries(fields) as A;
};

const isPool = (table: Table): table is (typeof POOLS)[number] =>
  (POOLS as readonly Table[]).includes(table);

const firstIndexOf = (table: Table): number => (isPool(table) ? 1 : 0);

const itemsOf = (block: ListedBlock, table: Table): readonly unknown[] =>
  isPool(table) ? block[table].entries : block[table];

/** For each table, the indexes that the scripts lead to. */
const reachedIn = (block: ListedBlock): ReadonlyMap<Table, ReadonlySet<number>> => {
  const bodies = new Map(block.bodies.map((body) => [body.method, body]));
  const reached = new Map<Table, Set<number>>();
  const waiting: (readonly [list: string, item: unknown])[] = [['scripts', block.scripts]];
  const reach: Renumber = (table, index) => {
    const item = itemsOf(block, table)[index - firstIndexOf(table)];
    const known = reached.get(table) ?? new Set();
    if (item === undefined || known.has(index)) return index;
    reached.set(table, known.add(index));
    waiting.push([table, item]);
    if (table === 'methods') waiting.push(['bodies', bodies.get(index)]);
    if (table === 'instances') waiting.push(['classes', block.classes[index]]);
    return index;
  };
  for (const [list, item] of waiting) mapIndexes(item, [list], reach);
  return reached;
};

/** The block without the constants, classes and methods that nothing uses. */
export const withoutUnused = (block: ListedBlock): ListedBlock => {
  const numbers = new Map(
    [...reachedIn(block)].map(([table, indexes]) => {
      const sorted = [...indexes].sort((a, b) => a - b);
      return [table, new Map(sorted.map((old, rank) => [old, rank + firstIndexOf(table)]))];
    }),
  );
  const isUsed = (table: Table, index: number): boolean => numbers.get(table)?.has(index) === true;
  const renumbered = <A>(items: readonly A[], list: string): readonly A[] =>
    mapIndexes(items, [list], (table, index) => numbers.get(table)?.get(index) ?? index);
  const kept = <A>(items: readonly A[], table: Table, list: string = table): readonly A[] =>
    renumbered(
      items.filter((_, place) => isUsed(table, place + firstIndexOf(table))),
      list,
    );
  const pools = POOLS.map((pool) => [pool, { entries: kept(itemsOf(block, pool), pool) }] as const);
  const bodies = block.bodies.filter(({ method }) => isUsed('methods', method));
  return {
    ...block,
    ...Object.fromEntries(pools),
    methods: kept(block.methods, 'methods'),
    metadata: kept(block.metadata, 'metadata'),
    instances: kept(block.instances, 'instances'),
    classes: kept(block.classes, 'instances', 'classes'),
    scripts: renumbered(block.scripts, 'scripts'),
    bodies: renumbered(bodies, 'bodies'),
  };
};
