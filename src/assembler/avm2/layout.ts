// Where each method of a block stands in the text. One that is used in one place is written there: as a
// member, or as a function inside the method that makes it. Any other is a function of the block's own.
import type { Abc } from '../../abc/abc.js';
import { disassemble } from '../../abc/assembly.js';
import type { MethodBody } from '../../abc/method-body.js';
import type { Trait } from '../../abc/traits.js';
import { viewOf } from '../../combinators/internal.js';

/** Something that stands at the top level of the text, by its index in the block. */
export interface Item {
  readonly kind: 'class' | 'script' | 'function';
  readonly index: number;
}

/** The methods and classes that some code or traits refer to. */
export interface References {
  readonly methods: readonly number[];
  readonly classes: readonly number[];
}

/** How a block is laid out as text. */
export interface Layout {
  readonly abc: Abc;
  /** By method. A player refuses a second one. */
  readonly bodies: ReadonlyMap<number, MethodBody>;
  /** By method: those of its instructions, in order and each once. */
  readonly references: ReadonlyMap<number, References>;
  /** The functions of the block's own, with their names. */
  readonly functions: ReadonlyMap<number, string>;
}

/** The opcodes of newfunction, callstatic and newclass. Code without those bytes need not be read. */
const REFERRING = [0x40, 0x44, 0x58];
/** Functions nested deeper than this stand at the top level, so that no text nests without end. */
const DEEPEST = 24;

const referencesIn = (abc: Abc, body: MethodBody): References | undefined => {
  const listing =
    REFERRING.some((byte) => viewOf(body.code).includes(byte)) && disassemble(abc)(body);
  if (!listing || listing._tag === 'Left') return undefined;
  const [methods, classes] = [new Set<number>(), new Set<number>()];
  for (const instruction of listing.right.code) {
    if ('method' in instruction) methods.add(instruction.method);
    if ('class' in instruction) classes.add(instruction.class);
  }
  return { methods: [...methods], classes: [...classes] };
};

/** The methods that some traits define. */
export const methodsIn = (traits: readonly Trait[]): readonly number[] =>
  traits.flatMap(({ definition }) => ('method' in definition ? definition.method : []));

/** The classes that some traits define. */
export const classesIn = (traits: readonly Trait[]): readonly number[] =>
  traits.flatMap(({ definition }) => ('class' in definition ? definition.class : []));

/** The methods that an item names itself. */
const membersOf = ({ kind, index }: Item, abc: Abc): readonly number[] => {
  if (kind === 'function') return [index];
  const sides =
    kind === 'script' ? [abc.scripts[index]!] : [abc.instances[index]!, abc.classes[index]!];
  return sides.flatMap(({ initializer, traits }) => [initializer, ...methodsIn(traits)]);
};

/** Works out the layout of a block. */
export const layoutOf = (abc: Abc): Layout => {
  const bodies = new Map(abc.bodies.map((body) => [body.method, body] as const).reverse());
  const references = new Map<number, References>();
  const uses = abc.methods.map(() => 0);
  const use = (methods: readonly number[], times = 1): void => {
    for (const method of methods) if (method < uses.length) uses[method]! += times;
  };
  for (const [method, body] of bodies) {
    const found = method < uses.length ? referencesIn(abc, body) : undefined;
    if (found) use(references.set(method, found).get(method)!.methods);
    use(methodsIn(body.traits), 2);
  }
  const members = [
    ...abc.instances.flatMap((_, index) => membersOf({ kind: 'class', index }, abc)),
    ...abc.scripts.flatMap((_, index) => membersOf({ kind: 'script', index }, abc)),
  ];
  use(members);

  const [own, placed] = [
    new Set(uses.flatMap((count, method) => (count === 1 ? [] : method))),
    new Set<number>(),
  ];
  const place = (root: number): void => {
    const pending = [{ method: root, depth: 0 }];
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      if (placed.has(entry.method)) continue;
      placed.add(entry.method);
      if (entry.depth > DEEPEST) own.add(entry.method);
      const depth = own.has(entry.method) ? 1 : entry.depth + 1;
      for (const method of references.get(entry.method)?.methods ?? [])
        pending.push({ method, depth });
    }
  };
  for (const method of [...members, ...own]) place(method);
  // The functions still without a place are made only by each other. They go at the top level.
  for (const method of abc.methods.keys()) {
    if (!placed.has(method)) place((own.add(method), method));
  }
  const named = [...own].filter((method) => method < uses.length).sort((a, b) => a - b);
  return {
    abc,
    bodies,
    references,
    functions: new Map(named.map((method, at) => [method, `f${at + 1}`])),
  };
};

/** Whether a method is written where it is used. */
export const isInline = (method: number, { abc, functions }: Layout): boolean =>
  method < abc.methods.length && !functions.has(method);

/** The functions that are written inside a method, with their names. */
export const innerFunctions = (method: number, layout: Layout): ReadonlyMap<number, string> => {
  const inner =
    layout.references.get(method)?.methods.filter((other) => isInline(other, layout)) ?? [];
  return new Map(inner.map((other, at) => [other, `f${at + 1}`]));
};

/** A method, and the functions inside it at any depth. */
export const withInner = (method: number, layout: Layout): readonly number[] => [
  method,
  ...[...innerFunctions(method, layout).keys()].flatMap((inner) => withInner(inner, layout)),
];

/** Every method that is written within an item. */
export const methodsWithin = (item: Item, layout: Layout): readonly number[] =>
  membersOf(item, layout.abc)
    .filter((method) => item.kind === 'function' || isInline(method, layout))
    .flatMap((method) => withInner(method, layout));

/** The items of a block, as they go into files: a class has its own, with its script if no other class shares that. */
export const unitsOf = ({ abc, functions }: Layout): readonly (readonly Item[])[] => {
  const left = new Set(abc.instances.keys());
  const ofScripts = abc.scripts.flatMap(({ traits }, index): Item[][] => {
    const classes = classesIn(traits)
      .filter((other) => left.delete(other))
      .map((index): Item => ({ kind: 'class', index }));
    const script: Item = { kind: 'script', index };
    return classes.length === 1
      ? [[classes[0]!, script]]
      : [...classes.map((item) => [item]), [script]];
  });
  const loose = Array.from(left, (index): Item[] => [{ kind: 'class', index }]);
  const own = Array.from(functions.keys(), (index): Item => ({ kind: 'function', index }));
  return [...ofScripts, ...loose, ...(own.length > 0 ? [own] : [])];
};
