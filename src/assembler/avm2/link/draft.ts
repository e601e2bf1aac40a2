// A block while text is put into it. What the text defines again keeps its index, and what is new gets
// the next one. `finish` then drops what is no longer there.
import type { ClassInfo, InstanceInfo, MethodInfo, ScriptInfo } from '../../../abc/declarations.js';
import type { Instruction } from '../../../abc/instructions.js';
import type { ExceptionInfo } from '../../../abc/method-body.js';
import type { Trait } from '../../../abc/traits.js';
import type { Place } from '../../syntax/errors.js';
import type { SIZES } from '../keywords.js';
import type { Item, Layout } from '../layout.js';
import { poolsOf, type Pools } from '../pools.js';

/** A body as the text has it. */
export interface DraftBody {
  /** Instructions, each with its place; or bytes that could not be read as any. */
  readonly code: readonly Instruction[] | Uint8Array;
  readonly places: readonly Place[];
  readonly exceptions: readonly ExceptionInfo<string | number>[];
  readonly traits: readonly Trait[];
  readonly sizes: Partial<Record<(typeof SIZES)[number], number>>;
}

/** A method as the text has it. */
export interface DraftMethod {
  readonly place: Place;
  readonly info: MethodInfo;
  readonly body: DraftBody | undefined;
}

/** A class as the text has it. */
export interface DraftClass {
  readonly instance: InstanceInfo;
  readonly statics: ClassInfo;
}

/** The index that a name stands for, which may be known before its definition is. */
export interface Named {
  readonly index: number;
  /** As it was written where it was first met. */
  readonly name: string;
  readonly place: Place;
}

/** All that has been read. The maps of definitions are in the order of the text. */
export interface Draft {
  readonly layout: Layout;
  readonly pools: Pools;
  /** The items of the old block that are gone unless the text defines them again. */
  readonly replaced: readonly Item[];
  readonly methods: Map<number, DraftMethod>;
  readonly classes: Map<number, DraftClass>;
  readonly scripts: Map<number, ScriptInfo>;
  /** The classes by `classKey`, and the block's own functions by name, that the text has met. */
  readonly classNames: Map<string, Named>;
  readonly functionNames: Map<string, Named>;
  /** The indexes of the old block's, in the same way. */
  readonly oldClasses: ReadonlyMap<string, number>;
  readonly oldFunctions: ReadonlyMap<string, number>;
  /** The old scripts that the text has not defined again, by `scriptKey`; the next to be taken is last. */
  readonly oldScripts: ReadonlyMap<number, number[]>;
  /** The old methods whose indexes have been given out. */
  readonly taken: Set<number>;
  /** How many indexes are in use. */
  readonly counts: Record<Item['kind'], number>;
  mainScript?: number;
}

/** Tells a class from all others: the first index of its name, and its number among those of that name. */
export const classKey = (name: number, ordinal: number): string => `${name} ${ordinal}`;

/** A script is known by the first thing that it defines. */
export const scriptKey = (traits: readonly Trait[], { multinames }: Pools): number =>
  traits[0] ? multinames.first(traits[0].name) : -1;

/** The start of the work on a block. */
export const startDraft = (layout: Layout, replaced: readonly Item[]): Draft => {
  const { abc } = layout;
  const [pools, seen] = [poolsOf(abc), new Map<number, number>()];
  const oldClasses = new Map(
    abc.instances.map((instance, index) => {
      const name = pools.multinames.first(instance.name);
      return [classKey(name, seen.set(name, (seen.get(name) ?? 0) + 1).get(name)!), index];
    }),
  );
  const oldScripts = new Map<number, number[]>();
  const inText = new Set(replaced.flatMap(({ kind, index }) => (kind === 'script' ? index : [])));
  // Scripts are matched by what they define, so one outside the text that defines nothing is left
  // out.
  const others = [...abc.scripts.keys()].filter(
    (index) => !inText.has(index) && abc.scripts[index]!.traits.length > 0,
  );
  for (const index of [...inText, ...others].reverse()) {
    const key = scriptKey(abc.scripts[index]!.traits, pools);
    (oldScripts.get(key) ?? oldScripts.set(key, []).get(key)!).push(index);
  }
  return {
    ...{ layout, pools, replaced, oldClasses, oldScripts },
    ...{ methods: new Map(), classes: new Map(), scripts: new Map(), taken: new Set() },
    ...{ classNames: new Map(), functionNames: new Map() },
    oldFunctions: new Map(Array.from(layout.functions, ([index, name]) => [name, index])),
    counts: {
      class: abc.instances.length,
      script: abc.scripts.length,
      function: abc.methods.length,
    },
  };
};

/** The index for a method: that of the one which stood in its place, unless that is taken, or else a new one. */
export const methodIndex = (draft: Draft, old: number | undefined): number => {
  if (old === undefined || draft.taken.has(old)) return draft.counts.function++;
  draft.taken.add(old);
  return old;
};

/** The index of one of the block's own functions. */
export const functionIndex = (draft: Draft, name: string, place: Place): number => {
  const { functionNames, oldFunctions } = draft;
  if (!functionNames.has(name))
    functionNames.set(name, {
      index: methodIndex(draft, oldFunctions.get(name)),
      name: `@${name}`,
      place,
    });
  return functionNames.get(name)!.index;
};

/** The index of a class. */
export const classIndex = (draft: Draft, key: string, name: string, place: Place): number => {
  const { classNames, oldClasses, counts } = draft;
  if (!classNames.has(key))
    classNames.set(key, { index: oldClasses.get(key) ?? counts.class++, name, place });
  return classNames.get(key)!.index;
};
