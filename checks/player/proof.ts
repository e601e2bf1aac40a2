import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { getOrElseW, type Either } from 'fp-ts/lib/Either.js';
import { composeMovie, type MovieScene } from '../../src/draw/index.js';
import { encodeMovie, push, validate, type Action, type CodecError } from '../../src/index.js';
import { differingShare, drawImageFile, pngOf, type Picture } from '../support/pictures.js';
import type { Ruffle } from '../support/ruffle.js';

const PICTURES = 'out/player';

/** The value of an Either that must be a Right. */
export const must = <A>(result: Either<CodecError, A>): A =>
  getOrElseW((error: CodecError) => {
    throw new Error(error.message);
  })(result);

/** The file of a scene, which must give `validate` nothing to say. */
export const swf = (scene: MovieScene): Uint8Array => {
  const movie = must(composeMovie(scene));
  const [finding] = validate(movie);
  if (finding) throw new Error(finding.message);
  return must(encodeMovie(movie));
};

/** Actions that trace a string. */
export const trace = (line: string): Action[] => [push(line), { type: 'Trace' }];

/** Actions that trace a variable. */
export const traceVariable = (name: string): Action[] => [
  push(name),
  { type: 'GetVariable' },
  { type: 'Trace' },
];

/** The stage of the pictures that are compared. */
export const STAGE = { width: 240, height: 160 };

/** When two pictures count as one: at most `share` of the pixels differ by more than `levels`. */
export interface Tolerance {
  readonly levels: number;
  readonly share: number;
}

const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;

/** The player, the files, and the ways to record a proof. */
export const createBench = (ruffle: Ruffle, folders: { corpus: string; media: string }) => {
  const results: boolean[] = [];
  mkdirSync(PICTURES, { recursive: true });

  const record = (name: string, held: boolean, detail: string): void => {
    results.push(held);
    console.log(`${held ? 'ok  ' : 'FAIL'} ${name}: ${detail}`);
  };

  const keep = (name: string, picture: Picture): void =>
    writeFileSync(join(PICTURES, `${name.replace(/\W+/g, '-')}.png`), pngOf(picture));

  /** Proves that `actual` is `expected`, and that `control` is not. */
  const equal = <A>(name: string, given: { expected: A; actual: A; control: A }): void => {
    const { expected, actual, control } = given;
    const held = isDeepStrictEqual(actual, expected) && !isDeepStrictEqual(control, expected);
    record(name, held, JSON.stringify(held ? { actual, control } : given));
  };

  /** Proves that Ruffle draws `movie` as the browser draws some SVG, and `control` otherwise. */
  const looksLike = async (
    name: string,
    given: { svg: string; movie: MovieScene; control: MovieScene; tolerance?: Tolerance },
    options?: Parameters<Ruffle['play']>[1],
  ): Promise<void> => {
    const { levels, share } = given.tolerance ?? { levels: 48, share: 0.001 };
    const size = `width="${STAGE.width}" height="${STAGE.height}"`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${given.svg}</svg>`;
    const reference = await drawImageFile(ruffle.blankPage, svg, { background: '#fff' });
    keep(`${name} browser`, reference);
    const difference = async (which: 'movie' | 'control'): Promise<number> => {
      const { picture } = await ruffle.play(swf({ ...STAGE, ...given[which] }), options);
      keep(`${name} ${which}`, picture);
      return differingShare(picture, reference, levels);
    };
    const [actual, control] = [await difference('movie'), await difference('control')];
    const detail = `${percent(actual)} of pixels differ by over ${levels}, control ${percent(control)}`;
    record(name, actual <= share && control > share, `${detail}, limit ${percent(share)}`);
  };

  /** The files of some folders of samples. */
  const samples = (...kinds: string[]): { name: string; bytes: Buffer }[] =>
    kinds.flatMap((kind) =>
      readdirSync(join(folders.media, kind))
        .filter((name) => !/\.txt$/i.test(name))
        .map((name) => ({ name, bytes: readFileSync(join(folders.media, kind, name)) })),
    );

  return { ruffle, corpus: folders.corpus, results, record, keep, equal, looksLike, samples };
};

/** What each group of proofs is given. */
export type Bench = ReturnType<typeof createBench>;
