// Which methods, classes and scripts are left in a block, and in what order.
import type { InstanceInfo } from '../../../abc/declarations.js';
import { sameValue } from '../../../combinators/internal.js';
import { methodsWithin, type Item } from '../layout.js';
import type { Pools } from '../pools.js';
import type { Draft } from './draft.js';

/** The draft's indexes of all that stays, in its new order. */
export interface Order {
  readonly methods: readonly number[];
  readonly classes: readonly number[];
  readonly scripts: readonly number[];
}

/** The old indexes that are not gone, and then the new ones in the order of their definitions. */
const staying = (
  count: number,
  gone: Iterable<number>,
  defined: ReadonlyMap<number, unknown>,
): number[] => {
  const isGone = new Set(gone);
  const old = Array.from({ length: count }, (_, index) => index).filter(
    (index) => defined.has(index) || !isGone.has(index),
  );
  return [...old, ...[...defined.keys()].filter((index) => index >= count)];
};

/** Each namespace and name that a multiname may stand for. */
const meaningsOf = (
  index: number,
  { multinames, namespaces, namespaceSets, strings }: Pools,
): readonly string[] => {
  const name = multinames.at(index);
  if (name === undefined || !('name' in name)) return [];
  const set = 'namespaceSet' in name ? namespaceSets.at(name.namespaceSet) : undefined;
  return ('namespace' in name ? [name.namespace] : (set ?? [])).map(
    (scope) => `${namespaces.first(scope)} ${strings.first(name.name)}`,
  );
};

const basesOf = ({ superName, interfaces }: InstanceInfo): readonly number[] => [
  superName,
  ...interfaces,
];

/** A player reads the classes in order, and must know a class's base and interfaces by then. */
const basesFirst = (
  classes: readonly number[],
  instanceAt: (index: number) => InstanceInfo,
  pools: Pools,
): readonly number[] => {
  const byName = new Map(
    classes
      .flatMap((index) =>
        meaningsOf(instanceAt(index).name, pools).map((key) => [key, index] as const),
      )
      .reverse(),
  );
  const [entered, sorted, pending] = [new Set<number>(), new Set<number>(), classes.toReversed()];
  for (let index = pending.at(-1); index !== undefined; index = pending.at(-1)) {
    if (entered.has(index)) sorted.add(pending.pop()!);
    else {
      entered.add(index);
      for (const key of basesOf(instanceAt(index)).flatMap((base) => meaningsOf(base, pools))) {
        const base = byName.get(key);
        if (base !== undefined && !entered.has(base)) pending.push(base);
      }
    }
  }
  return [...sorted];
};

/**
 * What stays in the block, and in what order. `goneMethods` are further methods that the text
 * replaces.
 */
export const orderOf = (draft: Draft, goneMethods: readonly number[]): Order => {
  const { layout, pools, replaced } = draft;
  const { abc } = layout;
  const oldOf = (kind: Item['kind'], defined: Iterable<number>, count: number): Item[] =>
    [...defined].filter((index) => index < count).map((index) => ({ kind, index }));
  const items = [
    ...replaced,
    ...oldOf('class', draft.classes.keys(), abc.instances.length),
    ...oldOf('script', draft.scripts.keys(), abc.scripts.length),
    ...oldOf(
      'function',
      [...layout.functions.keys()].filter((index) => draft.methods.has(index)),
      abc.methods.length,
    ),
  ];
  const gone = (kind: Item['kind']): number[] =>
    items.flatMap((item) => (item.kind === kind ? item.index : []));

  const classes = staying(abc.instances.length, gone('class'), draft.classes);
  const hasNewBases = [...draft.classes].some(([index, { instance }]) => {
    const old = abc.instances[index];
    return !old || !sameValue(basesOf(old).map(pools.multinames.first), basesOf(instance));
  });
  const instanceAt = (index: number): InstanceInfo =>
    draft.classes.get(index)?.instance ?? abc.instances[index]!;

  // A player starts with the last script.
  const main = draft.mainScript ?? abc.scripts.length - 1;
  const scripts = staying(abc.scripts.length, gone('script'), draft.scripts).sort(
    (a, b) => Number(a === main) - Number(b === main),
  );
  return {
    methods: staying(
      abc.methods.length,
      [...goneMethods, ...items.flatMap((item) => methodsWithin(item, layout))],
      draft.methods,
    ),
    classes: hasNewBases ? basesFirst(classes, instanceAt, pools) : classes,
    scripts,
  };
};
