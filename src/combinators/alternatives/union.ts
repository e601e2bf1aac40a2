import { refine } from '../mapping/mapping.js';
import { define, once, type Codec, type Read, type TypeOf } from '../model/codec.js';
import { caseFinder, unionReader, unionWriter, type Cased } from './union-cases.js';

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
  const cased: Cased = { code, cases: coded, other, unreadable };
  const find = once(() => caseFinder(cased));
  return define({
    description: {
      kind: 'union',
      cases: readable.map(({ description }) => description),
      ...(unreadable && { unreadable: unreadable.description }),
    },
    uses: [code, ...readable, ...(unreadable ? [unreadable] : [])].flatMap(({ uses }) => uses),
    layout: { kind: 'union', cased },
    reader: (compiler) => {
      // Two cases with one type are reported in both directions.
      find();
      return unionReader(cased, compiler) as Read<never>;
    },
    writer: () => unionWriter(find()),
  });
};
