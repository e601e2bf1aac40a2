import type { Codec } from '../model/codec.js';
import type { Description, Literal } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { NOTHING, type Extent } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import { tried } from '../model/readings/fits.js';
import { sameMeaning, sameValue } from '../model/values.js';
import { choicesOf } from '../runtime/choices.js';
import { asCodec, define, extentOf, wrap, writerOf } from '../runtime/define.js';

/** How a mapped value shows in the other readings. */
export interface MapOptions<B> {
  /** Any codec of the mapped values. JSON shows them as it would, and still reads the stored form. */
  readonly json?: Codec<B>;
}

/** @internal The extent of a codec whose value is looked at as soon as it is read, by `what`. */
export const finishedExtent = (codec: Codec<unknown>, what: string): Extent => {
  const extent = extentOf(codec);
  // A record may pass a jump on unseen; a list gets its labels, and a record its width, in place.
  const late = extent.needs.find(({ by }) => by === 'instructions' || by === 'storeWidth');
  const [need] = late || codec.description.kind !== 'target' ? [late] : extent.needs;
  if (!need) return extent;
  const around = need.by === 'storeWidth' ? 'widthScope' : 'labelled';
  throw badDescription(
    `a finished value inside \`${what}\``,
    `\`${need.by}\``,
    `put the \`${around}\` inside the \`${what}\``,
  );
};

/**
 * Sees a codec's values through a pair of functions. The laws hold whatever the pair: if several
 * stored values map to one, `wire` keeps which it was; a value that `from` would lose is an error.
 * JSON shows the stored value, unless a number is mapped to a number or `json` is given.
 */
export const imap = <A, B>(
  codec: Codec<A>,
  to: (stored: A) => B,
  from: (value: B) => A,
  { json }: MapOptions<NoInfer<B>> = {},
): Codec<B> => {
  codec = asCodec(codec);
  const shown = json && asCodec(json).description;
  const choices = choicesOf({ stored: codec.description, form: codec.choice });
  return wrap<A, B>(codec, {
    description: { kind: 'mapped', inner: codec.description, shown, to, from },
    choice: choices.description,
    extent: () => {
      if (json) extentOf(asCodec(json));
      return finishedExtent(codec, 'imap');
    },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const stored = read(reader);
        const value = to(stored);
        if (value === undefined) throw reader.refuse('something that maps to a value', stored);
        const usual = sameValue(from(value), stored);
        if (!usual || reader.choice !== undefined) {
          reader.choice = choices.join({ stored: usual ? undefined : stored, form: reader.choice });
        }
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      const mapsTo = (stored: A, value: unknown): boolean =>
        tried(() => sameValue(to(stored), value)) === true;
      return (writer, value, choice) => {
        if (value === undefined) throw writer.refuse('a value', value);
        const preferred = choices.pick(choice, 'stored') as A | undefined;
        const kept = preferred !== undefined && mapsTo(preferred, value);
        const stored = kept ? preferred : from(value as B);
        write(writer, stored, choices.pick(choice, 'form'));
        if (kept || sameMeaning(to(stored), value)) return;
        throw writer.refuse('a value that can be stored', value);
      };
    },
  });
};

/** Narrows a codec to the values that pass a test, in both directions. */
export function refine<A, B extends A>(
  codec: Codec<A>,
  test: (value: A) => value is B,
  expected: string,
): Codec<B>;
export function refine<A>(codec: Codec<A>, test: (value: A) => boolean, expected: string): Codec<A>;
export function refine<A>(
  codec: Codec<A>,
  test: (value: A) => boolean,
  expected: string,
): Codec<A> {
  codec = asCodec(codec);
  return wrap(codec, {
    extent: () =>
      codec.description.kind === 'target' ? finishedExtent(codec, 'refine') : extentOf(codec),
    description: { kind: 'refined', inner: codec.description, test, expected } as Description,
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const value = read(reader);
        if (!test(value)) throw reader.refuse(expected, value);
        return value;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, value, choice) => {
        // Writing first checks the type that the test relies on.
        write(writer, value, choice);
        if (!test(value as A)) throw writer.refuse(expected, value);
      };
    },
  });
}

/** A value that takes no bits, since the layout allows no other. `reason` says why, in errors. */
export const implied = <const A extends Literal>(value: A, reason?: string): Codec<A> =>
  define({
    description: { kind: 'literal', values: [value] },
    layout: { kind: 'implied', value },
    extent: () => NOTHING,
    reader: () => () => value,
    writer: () => (writer, found) => {
      if (found !== value)
        throw writer.refuse(summarize(value) + (reason ? ` (${reason})` : ''), found);
    },
  });

/** Gives a codec's values a meaning that shows in the byte map and that walks can look for. */
export const marked = <A>(mark: string, codec: Codec<A>): Codec<A> =>
  wrap(asCodec(codec), {
    description: { kind: 'marked', mark, inner: asCodec(codec).description },
  });
