import { isRight, type Either } from 'fp-ts/lib/Either.js';
import { decodeAbc, encodeAbc, type Abc } from '../../abc/abc.js';
import { under } from '../../abc/errors.js';
import { replaceString } from '../../abc/replace-string.js';
import type { CodecError, Path, Typed } from '../../combinators/index.js';
import { sameMeaning, summarize } from '../../combinators/internal.js';
import { attempting } from '../../movie/characters/attempting.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import { withValueAt } from '../../movie/edit/paths.js';
import type { EncodeOptions, Movie } from '../../movie/model.js';
import { keepingJumps } from '../../movie/scripts/recover.js';
import { asStandard, catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { tagNodes } from '../../movie/walk/tags.js';
import { pathOf, type Node } from '../../movie/walk/tree.js';

/** The options of the functions that take a movie. */
export type MovieOptions = EncodeOptions<Typed, Typed>;

/** An edit that can fail. It keeps the movie's type, custom tags and all. */
export type MovieEdit<Error = CodecError> = <M extends Movie<Typed>>(movie: M) => Either<Error, M>;

/** A block of ActionScript 3 bytecode in a movie. */
export interface Block {
  /** Of its tag. */
  readonly path: Path;
  readonly abc: Abc;
}

/**
 * Unwraps a result about the ABC block of the tag at `path`. An error is thrown with that path in
 * front.
 */
export const inBlock = <A>(path: Path, result: Either<CodecError, A>): A =>
  isRight(result) ? result.right : refuse(under([...path, 'abc'])(result.left));

/** Decodes the block of a tag, if it has one. */
export const blockIn = (
  node: Node,
  catalog: Catalog,
  options?: MovieOptions,
): Either<CodecError, Abc> | undefined => {
  const tag = asStandard(catalog, node.record);
  return tag?.type === 'DoABC' || tag?.type === 'DoABCDefine'
    ? decodeAbc(tag.abc, { limits: options?.limits })
    : undefined;
};

/** Every block of a movie. It refuses one that cannot be read, which might hold what is looked for. */
export const blocksOf = (
  movie: Movie<Typed>,
  options: MovieOptions | undefined,
): readonly Block[] => {
  const catalog = catalogOf(options, movie);
  return tagNodes(catalog, movie).flatMap((node) => {
    const abc = blockIn(node, catalog, options);
    return abc ? [{ path: pathOf(node), abc: inBlock(pathOf(node), abc) }] : [];
  });
};

/** A movie with another block in the place of one. If that is the same, so is the movie. */
export const withBlock = <M extends Movie<Typed>>(movie: M, { path, abc }: Block, next: Abc): M =>
  sameMeaning(next, abc)
    ? movie
    : withValueAt(movie, [...path, 'abc'], inBlock(path, encodeAbc(next)));

/**
 * The edited movie, in which any obfuscated script whose jumps the edit moved has been recovered.
 */
export const mended = <M extends Movie<Typed>>(
  before: M,
  after: M,
  options: MovieOptions | undefined,
): M =>
  after === before || !before.jumpDigests ? after : keepingJumps(before, after, options, Object.is);

/**
 * Replaces a whole string constant in every block of ActionScript 3 that has it, as `replaceString` does
 * in one. No class or member is renamed. It is an error if no block has the string.
 */
export const replaceStringEverywhere =
  (from: string, to: string, options?: MovieOptions): MovieEdit =>
  (movie) =>
    attempting({ movie }, options, () => {
      const blocks = blocksOf(movie, options).filter(({ abc }) =>
        abc.strings.entries.includes(from),
      );
      if (blocks.length === 0)
        refuse(refusal('missing', [], `a block with the string ${summarize(from)}`, 'none'));
      const edited = blocks.reduce(
        (next, block) =>
          withBlock(next, block, inBlock(block.path, replaceString(from, to)(block.abc))),
        movie,
      );
      return mended(movie, edited, options);
    });
