// The pools of a block, by value. Entries are only ever added, so no index changes.
import type { Abc } from '../../abc/abc.js';
import type { MetadataInfo } from '../../abc/declarations.js';
import type { Multiname, Namespace } from '../../abc/names.js';
import type { Bytes } from '../../combinators/index.js';
import { numberText } from '../syntax/literals.js';

/** One pool. Compilers may store a value twice; the first index then stands for both. */
export class Table<A> {
  readonly entries: A[];
  private readonly firsts: number[] = [];
  private readonly byKey = new Map<string, number>();

  /** `keyOf` gives two entries the same text if they mean the same. `base` is the first index. */
  constructor(
    entries: readonly A[],
    private readonly keyOf: (entry: A, index: number) => string,
    private readonly base = 1,
  ) {
    this.entries = [...entries];
  }

  /** Takes note of the entries. It is apart from the constructor, as a key may look into this table. */
  indexed(): this {
    for (let at = this.firsts.length; at < this.entries.length; at++) {
      const key = this.keyOf(this.entries[at]!, at + this.base);
      if (!this.byKey.has(key)) this.byKey.set(key, at + this.base);
      this.firsts.push(this.byKey.get(key)!);
    }
    return this;
  }

  /** The first index with the same value. One that refers to nothing stays as it is. */
  readonly first = (index: number): number => this.firsts[index - this.base] ?? index;

  /** The entry at an index. */
  at(index: number): A | undefined {
    return this.entries[index - this.base];
  }

  /** The index of a value, which is added if it is new. */
  intern(entry: A): number {
    const index = this.entries.length + this.base;
    const found = this.byKey.get(this.keyOf(entry, index));
    if (found !== undefined) return found;
    this.entries.push(entry);
    this.indexed();
    return index;
  }
}

/** The tables of a block. */
export interface Pools {
  readonly ints: Table<number>;
  readonly uints: Table<number>;
  readonly doubles: Table<number>;
  readonly floats: Table<number>;
  readonly float4s: Table<readonly number[]>;
  readonly decimals: Table<Bytes>;
  readonly strings: Table<string>;
  readonly namespaces: Table<Namespace>;
  readonly namespaceSets: Table<readonly number[]>;
  readonly multinames: Table<Multiname>;
  readonly metadata: Table<MetadataInfo>;
  /** The private namespaces of each name, by the first index of its string. Each is distinct. */
  readonly privates: Map<number, number[]>;
}

/** A TypeName may refer to a later entry, or to itself. Real ones have a few parts. */
export const MOST_NAME_PARTS = 32;

/** Indexes the pools of a block. */
export const poolsOf = (abc: Abc): Pools => {
  const numbers = (entries: readonly number[] = []): Table<number> =>
    new Table(entries, numberText).indexed();
  const strings = new Table(abc.strings.entries, String).indexed();
  const namespaces = new Table<Namespace>(abc.namespaces.entries, ({ kind, name }, index) =>
    kind === 'private' ? String(index) : `${kind} ${strings.first(name)}`,
  ).indexed();
  const namespaceSets = new Table(abc.namespaceSets.entries, (set) =>
    set.map(namespaces.first).join(),
  ).indexed();

  const plainKey = (name: Exclude<Multiname, { type: 'TypeName' }>): string => {
    const set = 'namespaceSet' in name ? namespaceSets.first(name.namespaceSet) : '';
    const scope = 'namespace' in name ? namespaces.first(name.namespace) : set;
    return `${name.type} ${scope} ${'name' in name ? strings.first(name.name) : ''}`;
  };
  const multinames: Table<Multiname> = new Table(
    abc.multinames.entries,
    (entry: Multiname, index) => {
      let partsLeft = MOST_NAME_PARTS;
      const keyOf = (name: Multiname | undefined, at: number): string => {
        if (
          name === undefined ||
          (partsLeft -= name.type === 'TypeName' ? name.parameters.length + 1 : 0) < 0
        )
          return `#${at}`;
        if (name.type !== 'TypeName') return plainKey(name);
        return `<${[name.base, ...name.parameters].map((part) => keyOf(multinames.at(part), part)).join()}>`;
      };
      return keyOf(entry, index);
    },
  );

  const privates = new Map<number, number[]>();
  namespaces.entries.forEach(({ kind, name }, at) => {
    const key = strings.first(name);
    if (kind === 'private') (privates.get(key) ?? privates.set(key, []).get(key)!).push(at + 1);
  });
  const metadataKey = ({ name, keys, values }: MetadataInfo): string =>
    [name, ...keys, ...values].map(strings.first).join();
  return {
    ints: numbers(abc.ints.entries),
    uints: numbers(abc.uints.entries),
    doubles: numbers(abc.doubles.entries),
    floats: numbers(abc.floats?.entries),
    float4s: new Table(abc.float4s?.entries ?? [], (four) => four.map(numberText).join()).indexed(),
    decimals: new Table(abc.decimals?.entries ?? [], (bytes) => Array.from(bytes).join()).indexed(),
    strings,
    namespaces,
    namespaceSets,
    multinames: multinames.indexed(),
    metadata: new Table(abc.metadata, metadataKey, 0).indexed(),
    privates,
  };
};

/** A block with the entries that have been added to its pools. */
export const withPools = (abc: Abc, pools: Pools): Abc => ({
  ...abc,
  ints: { ...abc.ints, entries: pools.ints.entries },
  uints: { ...abc.uints, entries: pools.uints.entries },
  doubles: { ...abc.doubles, entries: pools.doubles.entries },
  ...(abc.floats && { floats: { ...abc.floats, entries: pools.floats.entries } }),
  ...(abc.float4s && { float4s: { ...abc.float4s, entries: pools.float4s.entries } }),
  ...(abc.decimals && { decimals: { ...abc.decimals, entries: pools.decimals.entries } }),
  strings: { ...abc.strings, entries: pools.strings.entries },
  namespaces: { ...abc.namespaces, entries: pools.namespaces.entries },
  namespaceSets: { ...abc.namespaceSets, entries: pools.namespaceSets.entries },
  multinames: { ...abc.multinames, entries: pools.multinames.entries },
  metadata: pools.metadata.entries,
});
