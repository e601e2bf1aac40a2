import type {
  Abc,
  ClassInfo,
  InstanceInfo,
  MetadataInfo,
  MethodBody,
  MethodInfo,
  Multiname,
  Namespace,
  ScriptInfo,
} from '../../abc/index.js';

/** A pool that holds each entry once. */
class PoolBuilder<A> {
  readonly entries: A[] = [];
  private readonly indexes = new Map<unknown, number>();

  /** The index of an entry, which is added if it is new. */
  add(entry: A): number {
    // A map takes -0 for 0.
    const key =
      typeof entry === 'object' ? JSON.stringify(entry) : Object.is(entry, -0) ? '-0' : entry;
    const index = this.indexes.get(key) ?? this.entries.push(entry);
    this.indexes.set(key, index);
    return index;
  }
}

/** A block of version 46.16 in the making. Its pools hold only what has been asked for. */
export class BlockBuilder {
  readonly ints = new PoolBuilder<number>();
  readonly uints = new PoolBuilder<number>();
  readonly doubles = new PoolBuilder<number>();
  readonly strings = new PoolBuilder<string>();
  readonly namespaces = new PoolBuilder<Namespace>();
  readonly namespaceSets = new PoolBuilder<readonly number[]>();
  readonly multinames = new PoolBuilder<Multiname>();
  readonly methods: MethodInfo[] = [];
  readonly metadata: MetadataInfo[] = [];
  readonly instances: InstanceInfo[] = [];
  readonly classes: ClassInfo[] = [];
  readonly scripts: ScriptInfo[] = [];
  readonly bodies: MethodBody[] = [];
  private names = 0;

  constructor(
    /** For the block's own definitions. It keeps them apart from those of other blocks. */
    readonly packageName: string,
    /** Whether forms on which readers disagree were asked for. */
    readonly disputed: boolean,
  ) {}

  /** The index of a namespace: by default, the public one. */
  namespace(kind: Namespace['kind'] = 'package', name = ''): number {
    return this.namespaces.add({ kind, name: this.strings.add(name) });
  }

  /** The index of a QName: by default, a public one. */
  name(name: string, namespace: number = this.namespace()): number {
    return this.multinames.add({ type: 'QName', namespace, name: this.strings.add(name) });
  }

  /** The index of the QName of a class, such as `flash.display.Sprite`. The type `*` is 0. */
  type(name: string): number {
    if (name === '*') return 0;
    const dot = name.lastIndexOf('.');
    const packageName = name.slice(0, Math.max(dot, 0));
    return this.name(name.slice(dot + 1), this.namespace('package', packageName));
  }

  /** A short name that nothing else has, in the block or in a class of the player. */
  freshName(): string {
    const count = this.names++;
    return count < 26 ? String.fromCharCode(0x41 + count) : `N${count}`;
  }

  /** Gives an entry to each pool that has none. */
  fillEmptyPools(): void {
    for (const pool of [this.ints, this.uints, this.doubles]) {
      if (pool.entries.length === 0) pool.add(0);
    }
    if (this.multinames.entries.length === 0) this.name('a');
    if (this.namespaceSets.entries.length === 0) this.namespaceSets.add([this.namespace()]);
  }

  /** The block so far. It shares its lists with the builder. */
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
      methods: this.methods,
      metadata: this.metadata,
      instances: this.instances,
      classes: this.classes,
      scripts: this.scripts,
      bodies: this.bodies,
    };
  }
}
