import { left, right, type Either } from 'fp-ts/lib/Either.js';
import type { CodecError } from '../combinators/index.js';
import { codecError, summarize } from '../combinators/internal.js';
import type { Abc } from './abc.js';
import { onBlock } from './errors.js';
import { appended, entryOf } from './pool.js';

/** How far a replacement reaches. */
export interface ReplaceStringOptions {
  /** Also renames the classes, members, packages and metadata of that name. Off by default. */
  readonly rename?: boolean;
}

/** Changes every index into `strings` that is a name and not a value. None of them is in code. */
const mapNames = (abc: Abc, change: (index: number) => number): Abc => {
  const renamed = <A extends { readonly name: number }>(named: A): A => {
    const name = change(named.name);
    return name === named.name ? named : { ...named, name };
  };
  const { namespaces, multinames } = abc;
  return {
    ...abc,
    namespaces: { ...namespaces, entries: namespaces.entries.map(renamed) },
    multinames: {
      ...multinames,
      entries: multinames.entries.map((entry) => ('name' in entry ? renamed(entry) : entry)),
    },
    methods: abc.methods
      .map(renamed)
      .map((method) =>
        method.parameterNames
          ? { ...method, parameterNames: method.parameterNames.map(change) }
          : method,
      ),
    metadata: abc.metadata
      .map(renamed)
      .map((item) => ({ ...item, keys: item.keys.map(change), values: item.values.map(change) })),
  };
};

/**
 * Replaces a whole string constant, wherever code or a default value uses it. It is an error if the
 * pool has no such string.
 *
 * Compilers share one entry between the constant `"width"` and the property `width`. Such names
 * move to a new entry with the old text, so no code changes, and code that cannot be read is no
 * obstacle.
 */
export const replaceString =
  (from: string, to: string, { rename = false }: ReplaceStringOptions = {}) =>
  (abc: Abc): Either<CodecError, Abc> =>
    onBlock(abc, () => {
      if (!abc.strings.entries.includes(from)) {
        const expected = `the string ${summarize(from)}`;
        return left(
          codecError({ kind: 'missing', path: ['strings'], offset: 0, expected, found: 'none' }),
        );
      }
      if (from === to) return right(abc);
      const entries = abc.strings.entries.map((entry) => (entry === from ? to : entry));
      const replaced = { ...abc, strings: { ...abc.strings, entries } };
      if (rename) return right(replaced);
      const [oldText, strings] = appended(replaced.strings, from);
      let isName = false;
      const separated = mapNames({ ...abc, strings }, (index) => {
        if (entryOf(abc.strings, index) !== from) return index;
        isName = true;
        return oldText;
      });
      return right(isName ? separated : replaced);
    });
