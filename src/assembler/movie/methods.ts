import { flatMap, map, type Either } from 'fp-ts/lib/Either.js';
import type { Abc } from '../../abc/abc.js';
import { localName, qualifiedName } from '../../abc/qualified-names.js';
import type { CodecError, Path, Typed } from '../../combinators/index.js';
import { quote } from '../../combinators/internal.js';
import { attempting } from '../../movie/characters/attempting.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import type { Movie } from '../../movie/model.js';
import { TRAIT_WORDS } from '../avm2/keywords.js';
import { methodFromText, methodToText, type FileOption } from '../code.js';
import { nearest, type TextError } from '../syntax/errors.js';
import {
  blocksOf,
  mended,
  withBlock,
  type Block,
  type MovieEdit,
  type MovieOptions,
} from './blocks.js';

/** Options for finding a method. They are needed only where a class has several of one name. */
export interface MethodOptions extends MovieOptions {
  /** A getter and a setter share their name. */
  readonly kind?: 'method' | 'getter' | 'setter';
  /** Which side of the class it is on. */
  readonly isStatic?: boolean;
}

/** A method of a movie. */
export interface FoundMethod {
  /** Where the tag of its block is. */
  readonly path: Path;
  /** Its block. */
  readonly abc: Abc;
  /** Its index in the block's `methods`. */
  readonly method: number;
  /** As `methodToText` gives it. */
  readonly text: string;
}

const missing = (expected: string, hint: string): never =>
  refuse(refusal('missing', [], expected, 'none', `there is no ${expected}${hint}`));

const several = (expected: string, found: readonly string[], advice: string): never =>
  refuse(
    refusal(
      'invalid',
      [],
      `one ${expected}`,
      found.join(', '),
      `the ${expected} could be ${found.join(' or ')}; ${advice}`,
    ),
  );

/** Of two classes with the same full name, a player keeps the first. */
const findClass = (className: string, blocks: readonly Block[]): readonly [Block, number] => {
  const all = blocks.flatMap((block) =>
    block.abc.instances.map(({ name }, index) => ({
      block,
      index,
      full: qualifiedName(block.abc, name),
      local: localName(block.abc, name),
    })),
  );
  const exact = all.find(({ full }) => full === className || full === className.replace('::', '.'));
  const alike = exact ? [exact] : all.filter(({ local }) => local === className);
  const names = [...new Set(alike.map(({ full }) => quote(full)))];
  if (names.length > 1) several(`class ${quote(className)}`, names, 'give its package too');
  const found =
    alike[0] ??
    missing(
      `class ${quote(className)}`,
      nearest(
        className,
        all.flatMap(({ full, local }) => [full, local]),
      ),
    );
  return [found.block, found.index];
};

const locate = (
  className: string,
  name: string,
  movie: Movie<Typed>,
  options: MethodOptions = {},
) => {
  const [block, index] = findClass(className, blocksOf(movie, options));
  const { abc } = block;
  const members = [abc.instances[index]!, abc.classes[index]!].flatMap(
    ({ initializer, traits }, side) => [
      ...traits.flatMap(({ name, definition }) =>
        'method' in definition
          ? {
              name: localName(abc, name),
              kind: TRAIT_WORDS[definition.type],
              isStatic: side > 0,
              method: definition.method,
            }
          : [],
      ),
      ...(side === 0 || options.isStatic
        ? [{ name: 'constructor', kind: 'method', isStatic: side > 0, method: initializer }]
        : []),
    ],
  );
  const found = members.filter(
    ({ kind, isStatic, ...member }) =>
      member.name === name &&
      kind === (options.kind ?? kind) &&
      isStatic === (options.isStatic ?? isStatic),
  );
  const what = `${options.kind ?? 'method'} ${quote(name)} in the class ${quote(className)}`;
  if (found.length > 1)
    several(
      what,
      found.map(({ kind, isStatic }) => `a ${isStatic ? 'static ' : ''}${kind}`),
      'give kind or isStatic',
    );
  return {
    ...block,
    method: (
      found[0] ??
      missing(
        what,
        nearest(
          name,
          members.map((member) => member.name),
        ),
      )
    ).method,
  };
};

/**
 * Finds a method of a class, in whichever block that is. The class may be given without its package if
 * no other has that name. Its constructor is called `constructor`.
 */
export const findMethod =
  (className: string, name: string, options?: MethodOptions) =>
  (movie: Movie<Typed>): Either<CodecError, FoundMethod> =>
    flatMap(
      attempting({ movie }, options, () => locate(className, name, movie, options)),
      (found) => map((text: string) => ({ ...found, text }))(methodToText(found.method)(found.abc)),
    );

/** Puts a text, such as that from `findMethod` after an edit, in the place of a method. */
export const replaceMethodText =
  (
    className: string,
    name: string,
    text: string,
    options?: MethodOptions & FileOption,
  ): MovieEdit<TextError> =>
  (movie) =>
    attempting({ movie }, options, () => {
      const found = locate(className, name, movie, options);
      const abc = methodFromText(found.method, text, options)(found.abc);
      return abc._tag === 'Left'
        ? refuse(abc.left)
        : mended(movie, withBlock(movie, found, abc.right), options);
    });
