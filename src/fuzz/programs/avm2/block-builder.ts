import type { Abc } from '../../../abc/abc.js';
import type { Multiname, Namespace } from '../../../abc/names.js';

/** A pool that holds each entry once. */
class PoolBuilder<A> {
  readonly entries: A[] = [];
  private readonly indexes = new Map<string, number>();

  add(entry: A): number {
    const key = JSON.stringify(entry);
    if (!this.indexes.has(key)) this.indexes.set(key, this.entries.push(entry));
    return this.indexes.get(key)!;
  }
}

/** The constant pools of a block, filled as its code asks for indexes. */
export class BlockBuilder {
  readonly ints = new PoolBuilder<number>();
  readonly uints = new PoolBuilder<number>();
  readonly doubles = new PoolBuilder<number>();
  readonly strings = new PoolBuilder<string>();
  private readonly namespaces = new PoolBuilder<Namespace>();
  private readonly namespaceSets = new PoolBuilder<readonly number[]>();
  private readonly multinames = new PoolBuilder<Multiname>();

  /** The index of a namespace: by default, the public one. */
  namespace(kind: Namespace['kind'] = 'package', name = ''): number {
    return this.namespaces.add({ kind, name: this.strings.add(name) });
  }

  /** The index of a QName: by default, a public one. */
  name(name: string, namespace: number = this.namespace()): number {
    return this.multinames.add({ type: 'QName', namespace, name: this.strings.add(name) });
  }

  /** Gives an entry to each pool that has none, since readers disagree on an empty one. */
  fillEmptyPools(): void {
    for (const pool of [this.ints, this.uints, this.doubles]) {
      if (pool.entries.length === 0) pool.add(0);
    }
    this.namespaceSets.add([this.namespace()]);
  }

  /** A block with these pools and nothing else. */
  get abc(): Abc {
    return {
      minorVersion: 16,
      majorVersion: 46,
      ints: { entries: this.ints.entries },
      uints: { entries: this.uints.entries },
      doubles: { entries: this.doubles.entries },
      strings: { entries: this.strings.entries },
      namespaces: { entries: this.namespaces.entries },
      namespaceSets: { entries: this.namespaceSets.entries },
      multinames: { entries: this.multinames.entries },
      methods: [],
      metadata: [],
      instances: [],
      classes: [],
      scripts: [],
      bodies: [],
    };
  }
}
