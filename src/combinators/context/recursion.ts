import { define, memoize, once, writerOf, type Codec } from '../model/codec.js';
import type { Description } from '../model/description.js';
import { choiceless, closed } from '../runtime/choices.js';
import type { Scope } from '../runtime/cursor.js';
import type { Dependency } from './context.js';

const nested = <A>(
  description: Description,
  find: (scope: Scope) => Codec<A>,
  choice?: Description,
): Codec<A> =>
  define({
    description,
    choice,
    reader: (compiler) => {
      const readerOf = memoize((codec: Codec<A>) =>
        choice ? compiler.read(closed(codec)) : choiceless(compiler, closed(codec)),
      );
      return (reader) => {
        reader.descend();
        const value = readerOf(find(reader.scope))(reader);
        reader.depth--;
        return value;
      };
    },
    writer: () => (writer, value, chosen) => {
      writer.descend();
      writerOf(closed(find(writer.scope)))(writer, value, chosen);
      writer.depth--;
    },
  });

/** A codec that refers to itself, or to one defined later. Its nesting counts towards `maxDepth`. */
export const lazy = <A>(get: () => Codec<A>): Codec<A> => {
  const codec = once(get);
  return nested({ kind: 'lazy', get: () => codec().description }, codec);
};

/**
 * Open recursion: the codec that a context holds. It lets a container hold whatever the set around
 * it holds, members added later included. `like` is a codec that makes the same `wire` choices as
 * any that will be provided, if they make some. Its nesting counts towards `maxDepth`.
 */
export const supplied = <A>(source: Dependency<() => Codec<A>>, like?: Codec<unknown>): Codec<A> =>
  nested({ kind: 'supplied', source }, (scope) => source.get(scope)(), like?.choice);
