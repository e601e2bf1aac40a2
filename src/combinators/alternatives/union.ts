import { refine } from '../mapping/mapping.js';
import type { Codec, TypeOf } from '../model/codec.js';
import { eitherOf, followedBy, type Extent } from '../model/extent.js';
import { asFault, badDescription, under } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { typesOf } from '../model/readings/cases.js';
import { fits, tried } from '../model/readings/fits.js';
import { asCodec, define, extentOf, wrap, writerOf } from '../runtime/define.js';
import { unionReader, type Union } from './union-cases.js';
import { checkTypes, unionWriter } from './union-writer.js';

/** A record that is told apart from others by its `type`. */
export interface Typed {
  /** Which kind of record it is. */
  readonly type: string;
}

/** What a union does with the rest. Each is given the codec of the leading code, to put first. */
export interface UnionOptions<Other, Unreadable, Code = number> {
  /** The record for a code that has no case. */
  readonly otherwise?: (code: Codec<Code>) => Codec<Other>;
  /** The record for a case whose fields cannot be read. */
  readonly unreadable?: (code: Codec<Code>) => Codec<Unreadable>;
}

/** The keys of an object are strings, whatever the code is. */
const codeFor = ({ description }: Codec<unknown>, key: string): number | string =>
  String(Number(key)) === key && (fits(description, Number(key)) || !fits(description, key))
    ? Number(key)
    : key;

/** A record for the rest that does not start with the code may be read as one of the cases. */
const fallbackCase = (
  make: ((code: Codec<never>) => Codec<unknown>) | undefined,
  code: Codec<unknown>,
): Codec<unknown> | undefined => {
  if (!make) return undefined;
  const codec = asCodec(make(code as Codec<never>));
  const { description } = codec;
  if (description.kind === 'struct' && description.fields[1]?.description === code.description)
    return codec;
  return wrap(codec, {
    writer: () => (writer, value, choice) => {
      writerOf(codec)(writer, value, choice);
      writer.mayBeMisread(false);
    },
  });
};

const extentOfUnion = ({ code, cases, other, unreadable }: Union): Extent => {
  const rest = [other, unreadable].flatMap((codec) => codec ?? []);
  const head = extentOf(code);
  const extents = cases.map(([key, codec]) => {
    try {
      return followedBy(head, extentOf(codec));
    } catch (thrown) {
      const [type = String(key)] = tried(() => typesOf(codec.description)) ?? [];
      throw under(type, asFault(thrown), 0);
    }
  });
  extents.push(...rest.map(extentOf));
  checkTypes([...cases.map(([, codec]) => codec), ...rest]);
  if (!other && !cases.some(([key]) => fits(code.description, key)))
    throw badDescription('a case whose code can be stored', 'none', 'use a wider code');
  return { ...extents.reduce(eitherOf), selfContained: false };
};

/**
 * One of several `variant`s, chosen by a leading code: a number, or text such as `fixedText(4)`.
 * A case may itself be a union, which gives codes of different lengths.
 */
export function union<
  Cases extends Readonly<Record<string, Codec<Typed>>>,
  Other extends Typed = never,
  Unreadable extends Typed = never,
>(
  code: Codec<string>,
  cases: Cases,
  options?: UnionOptions<Other, Unreadable, string>,
): Codec<TypeOf<Cases[keyof Cases]> | NoInfer<Other | Unreadable>>;
export function union<
  Cases extends Readonly<Record<number, Codec<Typed>>>,
  Other extends Typed = never,
  Unreadable extends Typed = never,
>(
  code: Codec<number>,
  cases: Cases,
  options?: UnionOptions<Other, Unreadable>,
): Codec<TypeOf<Cases[keyof Cases & number]> | NoInfer<Other | Unreadable>>;
export function union(
  code: Codec<unknown>,
  cases: Readonly<Record<string, Codec<unknown>>>,
  options: UnionOptions<unknown, unknown, never> = {},
): Codec<unknown> {
  code = asCodec(code);
  const keyed = Object.entries(cases).map(([key, codec]) => [key, asCodec(codec)] as const);
  const hasCase = (found: unknown): boolean =>
    !Object.is(found, -0) && Object.hasOwn(cases, found as string);
  const other = fallbackCase(
    options.otherwise,
    refine(code, (found) => !hasCase(found), 'a code without a type'),
  );
  const unreadable = fallbackCase(options.unreadable, refine(code, hasCase, 'a code with a type'));
  const readable = [...keyed.map(([, codec]) => codec), ...(other ? [other] : [])];
  const cased = once((): Union => ({
    code,
    cases: keyed.map(([key, codec]) => [codeFor(code, key), codec]),
    other,
    unreadable,
  }));
  return define({
    description: {
      kind: 'union',
      cases: readable.map(({ description }) => description),
      ...(unreadable && { unreadable: unreadable.description }),
    },
    uses: [code, ...readable, ...(unreadable ? [unreadable] : [])].flatMap(({ uses }) => uses),
    layout: { kind: 'union', cased },
    extent: () => extentOfUnion(cased()),
    reader: (compiler) => unionReader(cased(), compiler),
    writer: () => unionWriter(cased()),
  });
}
