import { choiceless } from './core/choices.js';
import {
  define,
  once,
  writerOf,
  type Codec,
  type Read,
  type TypeOf,
  type Write,
} from './core/codec.js';
import { Failure, badDescription, under } from './core/failure.js';
import { typesOf } from './core/shape.js';
import { isPlain } from './core/values.js';
import type { Writer } from './core/writer.js';
import { quote } from './errors.js';
import { refine } from './mapping.js';

/** A record that is told apart from others by its `type`. */
export interface Typed {
  readonly type: string;
}

/** What a union does with the rest. Each is given the codec of the leading code, to put first. */
export interface UnionOptions<Other, Unreadable> {
  /** The record for a code that has no case. */
  readonly otherwise?: (code: Codec<number>) => Codec<Other>;
  /** The record for a case whose fields cannot be read. */
  readonly unreadable?: (code: Codec<number>) => Codec<Unreadable>;
}

const MOST_LISTED = 12;

/** @internal Finds the case for a value by its `type`. Two cases with one `type` are an error. */
export const caseFinder = <C>(
  cases: readonly (readonly [Codec<unknown>, C])[],
): ((writer: Writer, value: unknown) => C) => {
  const byType = new Map<unknown, C>();
  for (const [codec, found] of cases) {
    const types = typesOf(codec.shape);
    if (types.length === 0) throw badDescription('cases that have a type', 'one without');
    for (const type of types) {
      if (byType.has(type))
        throw badDescription('one case for each type', `two for ${quote(type)}`);
      byType.set(type, found);
    }
  }
  const expected =
    byType.size > MOST_LISTED ? 'a known type' : `one of ${[...byType.keys()].join(', ')}`;
  return (writer, value) => {
    if (!isPlain(value)) throw writer.refuse('an object', value);
    const found = byType.get(value.type);
    if (found === undefined) throw under('type', writer.refuse(expected, value.type), writer.pos);
    return found;
  };
};

/**
 * One of several `variant`s, chosen by a leading code. A case may itself be a union, which gives
 * codes of different lengths.
 */
export const union = <
  Cases extends Readonly<Record<number, Codec<Typed>>>,
  Other extends Typed = never,
  Unreadable extends Typed = never,
>(
  code: Codec<number>,
  cases: Cases,
  options: UnionOptions<Other, Unreadable> = {},
): Codec<TypeOf<Cases[keyof Cases & number]> | NoInfer<Other | Unreadable>> => {
  const coded = Object.entries(cases).map(([key, codec]) => [Number(key), codec] as const);
  const other = options.otherwise?.(
    refine(code, (found) => !(found in cases), 'a code without a type'),
  );
  const unreadable = options.unreadable?.(
    refine(code, (found) => found in cases, 'a code with a type'),
  );
  const readable = [...coded.map(([, codec]) => codec), ...(other ? [other] : [])];
  const finder = once(() => {
    const writeCode = writerOf(code);
    const withCode = (key: number | undefined, codec: Codec<unknown>): Write => {
      let write: Write | undefined;
      return (writer, value) => {
        if (key !== undefined) writeCode(writer, key, undefined);
        (write ??= writerOf(codec))(writer, value, undefined);
      };
    };
    return caseFinder([
      ...coded.map(([key, codec]) => [codec, withCode(key, codec)] as const),
      ...[other, unreadable].flatMap((codec) =>
        codec ? [[codec, withCode(undefined, codec)] as const] : [],
      ),
    ]);
  });
  return define({
    shape: {
      kind: 'union',
      cases: readable.map(({ shape }) => shape),
      ...(unreadable && { unreadable: unreadable.shape }),
    },
    uses: [code, ...readable, ...(unreadable ? [unreadable] : [])].flatMap(({ uses }) => uses),
    reader: (compiler) => {
      finder();
      const readCode = compiler.part(choiceless(compiler, code), 'code');
      // Cases are compiled as they are met, since a file uses few of a large set.
      const reads: (Read | undefined)[] = [];
      const readCase: Read = (reader) => {
        const { pos, bit } = reader;
        const key = readCode(reader);
        const read = reads[key] ?? (cases[key] && (reads[key] = choiceless(compiler, cases[key])));
        if (read) return read(reader);
        reader.pos = pos;
        reader.bit = bit;
        if (!other) throw reader.refuse(`one of the codes ${Object.keys(cases).join(', ')}`, key);
        return compiler.read(other)(reader);
      };
      if (!unreadable) return readCase as Read<never>;
      return (reader) => {
        const { pos, bit, end, bound, depth } = reader;
        try {
          return readCase(reader) as never;
        } catch (thrown) {
          if (thrown instanceof Failure && thrown.settled) throw thrown;
          reader.recover(thrown, pos * 8 + bit, end, bound, depth);
          return compiler.read(unreadable)(reader) as never;
        }
      };
    },
    writer: () => {
      const find = finder();
      return (writer, value) => find(writer, value)(writer, value, undefined);
    },
  });
};
