import { referencesOf, type Codec } from '../model/codec.js';
import type { Dependency } from '../model/dependency.js';
import type { Description } from '../model/description.js';
import { ANY_BITS, type Extent } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import { recursionGuard } from '../model/fold.js';
import { memoize, once } from '../model/memoize.js';
import { tried } from '../model/readings/fits.js';
import type { Scope } from '../model/scope.js';
import { choiceless, closed } from '../runtime/choices.js';
import { asCodec, define, extentOf, writerOf, type Definition } from '../runtime/define.js';

/** @internal Why a recursive codec must be closed. */
export const NO_OUTER_FIELDS = 'a recursive codec sees contexts, but no field outside itself';

const nested = <A>(
  known: Pick<Definition<A>, 'description' | 'choice' | 'uses' | 'extent'>,
  find: (scope: Scope) => Codec<A>,
): Codec<A> =>
  define({
    ...known,
    reader: (compiler) => {
      const readerOf = memoize((codec: Codec<A>) => {
        closed(codec, NO_OUTER_FIELDS);
        return known.choice ? compiler.read(codec) : choiceless(compiler, codec);
      });
      return (reader) => {
        reader.descend();
        const value = readerOf(asCodec(find(reader.scope)))(reader);
        reader.depth--;
        return value;
      };
    },
    writer: () => {
      const checkedWriter = memoize((codec: Codec<A>) => writerOf(closed(codec, NO_OUTER_FIELDS)));
      return (writer, value, chosen) => {
        writer.descend();
        checkedWriter(asCodec(find(writer.scope)))(writer, value, chosen);
        writer.depth--;
      };
    },
  });

const entering = recursionGuard((node): Extent => ({ ...ANY_BITS, recurs: [node] }));

/** A codec that refers to itself, or to one defined later. Its nesting counts towards `maxDepth`. */
export const lazy = <A>(get: () => Codec<A>): Codec<A> => {
  const codec = once(() => asCodec(typeof get === 'function' ? get() : get));
  const description: Description = { kind: 'lazy', get: () => codec().description };
  const extent = (): Extent =>
    entering(description, () => {
      const inner = extentOf(closed(codec(), NO_OUTER_FIELDS));
      if (!inner.recurs.includes(description))
        return { ...inner, recurs: [...inner.recurs, description] };
      throw badDescription(
        'a recursion that can end',
        'a value that always holds another',
        'put the `lazy` in a list, under `when`, or in one case of a union',
      );
    });
  return nested({ description, extent }, codec);
};

/**
 * Open recursion: the codec that a context holds. It lets a container hold whatever the set around
 * it holds, members added later included. `like` is a codec that makes the same `wire` choices as
 * any that will be provided, if they make some. Its nesting counts towards `maxDepth`.
 */
export const supplied = <A>(source: Dependency<() => Codec<A>>, like?: Codec<unknown>): Codec<A> =>
  nested(
    {
      description: { kind: 'supplied', source },
      choice: like?.choice,
      uses: referencesOf(source),
      extent: () => ({
        ...ANY_BITS,
        supplied: [{ name: source.name, inside: [] }],
        greedy: tried(() => extentOf(like!).greedy) === true,
      }),
    },
    (scope) => source.get(scope)(),
  );
