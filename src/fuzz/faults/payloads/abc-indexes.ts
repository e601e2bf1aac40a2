// Which numbers in a block of ABC are indexes, and into what.
import type { Abc } from '../../../abc/abc.js';
import type { Path } from '../../../combinators/index.js';

/** The pools, which count from 1. */
export const POOLS = [
  'ints',
  'uints',
  'doubles',
  'strings',
  'namespaces',
  'namespaceSets',
  'multinames',
] as const;

/** A pool, or a list that counts from 0. `instances` stands for `classes` too. */
export type Table = (typeof POOLS)[number] | 'methods' | 'metadata' | 'instances';

const KEYS: Readonly<Record<Table, readonly string[]>> = {
  ints: ['int'],
  uints: ['uint'],
  doubles: ['double'],
  strings: ['string', 'parameterNames', 'keys', 'values'],
  namespaces: ['namespace', 'protectedNamespace'],
  namespaceSets: ['namespaceSet'],
  // prettier-ignore
  multinames: [
    'multiname', 'base', 'parameters', 'returnType', 'parameterTypes', 'superName', 'interfaces',
    'valueType', 'exceptionType', 'variableName',
  ],
  methods: ['method', 'initializer'],
  metadata: ['metadata'],
  instances: ['class'],
};

const TABLES = new Map(
  Object.entries(KEYS).flatMap(([table, keys]) => keys.map((key) => [key, table as Table])),
);

const VALUE_TABLES: Readonly<Record<string, Table | undefined>> = {
  int: 'ints',
  uint: 'uints',
  double: 'doubles',
  string: 'strings',
  private: 'namespaces',
  namespace: 'namespaces',
  package: 'namespaces',
  packageInternal: 'namespaces',
  protected: 'namespaces',
  explicit: 'namespaces',
  staticProtected: 'namespaces',
};

/** The last name in a path. */
export const keyOf = (path: Path): string =>
  String(path.findLast((step) => typeof step === 'string'));

/** What the number at a path in a block indexes. A `valueIndex` needs the `valueKind` beside it. */
export const tableAt = (path: Path, valueKind?: unknown): Table | undefined => {
  const key = keyOf(path);
  if (key === 'valueIndex') return VALUE_TABLES[String(valueKind)];
  if (path[0] === 'namespaceSets') return 'namespaces';
  if (key !== 'name') return TABLES.get(key);
  return path[0] === 'instances' || path.includes('traits') ? 'multinames' : 'strings';
};

/** The least index that is past the end of a table. */
export const endOf = (abc: Abc, table: Table): number => {
  const held = abc[table];
  return 'length' in held ? held.length : held.entries.length + 1;
};
