import type { Abc } from '../../../abc/abc.js';
import type { Multiname, Namespace } from '../../../abc/names.js';

/** A pool that gives each entry one index. */
class GrowingPool<A> {
  readonly entries: A[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(entry: A): number {
    const key = JSON.stringify(entry);
    if (!this.indexes.has(key)) this.indexes.set(key, this.entries.push(entry));
    return this.indexes.get(key)!;
  }
}

type Pools = Pick<
  Abc,
  'ints' | 'uints' | 'doubles' | 'strings' | 'namespaces' | 'namespaceSets' | 'multinames'
>;

/** The constant pools of a block, filled as its code asks for indexes. */
export class Constants {
  readonly ints = new GrowingPool<number>();
  readonly doubles = new GrowingPool<number>();
  readonly strings = new GrowingPool<string>();
  private readonly namespaces = new GrowingPool<Namespace>();
  private readonly multinames = new GrowingPool<Multiname>();

  /** The index of a qualified name: by default, a public one of the top-level package. */
  name(name: string, uri = '', kind: Namespace['kind'] = 'package'): number {
    const namespace = this.namespaces.indexOf({ kind, name: this.strings.indexOf(uri) });
    return this.multinames.indexOf({ type: 'QName', namespace, name: this.strings.indexOf(name) });
  }

  /** The pools as a block holds them. */
  pools(): Pools {
    return {
      ints: { entries: this.ints.entries },
      uints: { entries: [] },
      doubles: { entries: this.doubles.entries },
      strings: { entries: this.strings.entries },
      namespaces: { entries: this.namespaces.entries },
      namespaceSets: { entries: [] },
      multinames: { entries: this.multinames.entries },
    };
  }
}
