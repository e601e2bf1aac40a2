// Turns a fuzzer's bytes, the noise, into a movie. A head of fixed size makes the choices for the
// whole file. The rest is cut at a separator into stretches, one for each tag, so a byte that is
// changed, added or lost affects only one tag.

import { isBytes, type Bytes, type Typed } from '../combinators/index.js';
import { summarize, viewOf } from '../combinators/internal.js';
import type { Movie } from '../movie/model.js';
import type { Tag } from '../tags/model.js';
import { DeadEnd } from './draws/arbitrary.js';
import { Draws } from './draws/draws.js';
import { drawFault } from './faults/draw-fault.js';
import type { BrokenFile, FaultKind } from './faults/model.js';
import { movieMaker } from './movie/arbitrary-movie.js';
import type { ArbitraryMovieOptions } from './movie/options.js';

/** The head starts with the bytes that choose a fault. */
const [FAULT_LENGTH, HEAD_LENGTH] = [12, 32];
/** Fuzzers favour 0, 0xFF and their neighbours, which are better spent on fields. */
const SEPARATOR = 0xa5;
const MOST_TAGS = 100;

const stretchesOf = (bytes: Uint8Array, most: number): Uint8Array[] => {
  const stretches: Uint8Array[] = [];
  for (let start = HEAD_LENGTH; start < bytes.length && stretches.length < most;) {
    const found = bytes.indexOf(SEPARATOR, start);
    const end = found < 0 ? bytes.length : found;
    if (end > start) stretches.push(bytes.subarray(start, end));
    start = end + 1;
  }
  return stretches;
};

type Maker = ReturnType<typeof movieMaker>;

/** Working out what some options allow takes far longer than making a movie. */
const makers = new WeakMap<object, Map<string, Maker>>();

const makerFor = ({ tagSet, ...options }: ArbitraryMovieOptions<Typed, Typed>): Maker => {
  const known = makers.get(tagSet ?? makers) ?? new Map<string, Maker>();
  makers.set(tagSet ?? makers, known);
  const key = JSON.stringify(options);
  if (!known.has(key)) known.set(key, movieMaker({ ...options, tagSet }));
  return known.get(key)!;
};

/**
 * The valid movie that some bytes stand for: always the same one, and a similar one for similar bytes.
 * It lets a coverage-guided fuzzer drive the generator. It takes the options of `arbitraryMovie`, but
 * `maxTags` is 100 by default, and like that it throws a `RangeError` for options that allow no movie.
 */
export const movieFromNoise = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  bytes: Bytes,
  options: ArbitraryMovieOptions<CustomTag, CustomAction> = {},
): Movie<Tag<CustomTag, CustomAction>> => {
  if (!isBytes(bytes))
    throw new TypeError(`expected a Uint8Array as noise, found ${summarize(bytes)}`);
  const [noise, make] = [viewOf(bytes), makerFor(options)];
  const attempt = (stretches: readonly Uint8Array[]): Movie<Typed> | DeadEnd => {
    try {
      return make(
        Draws.reading(noise.subarray(FAULT_LENGTH, HEAD_LENGTH)),
        stretches.map(Draws.reading),
      );
    } catch (thrown) {
      if (thrown instanceof DeadEnd) return thrown;
      throw thrown;
    }
  };

  const stretches = stretchesOf(noise, options.maxTags ?? MOST_TAGS);
  let movie = attempt(stretches);
  if (movie instanceof DeadEnd) {
    // Rarely, no valid tag can be made of a stretch. Find those stretches, and keep the rest.
    const fruitful: Uint8Array[] = [];
    for (const stretch of stretches)
      if (!(attempt([...fruitful, stretch]) instanceof DeadEnd)) fruitful.push(stretch);
    movie = attempt(fruitful);
  }
  if (movie instanceof DeadEnd) throw new RangeError(`movieFromNoise: ${movie.reason}`);
  return movie as Movie<Tag<CustomTag, CustomAction>>;
};

/**
 * The file of `movieFromNoise` with one fault, which the first bytes choose. It throws a `RangeError` if
 * that movie has no place for any of `kinds`; every movie has one for `cutFile`.
 */
export const brokenFileFromNoise = <
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
>(
  bytes: Bytes,
  {
    kinds,
    ...options
  }: ArbitraryMovieOptions<CustomTag, CustomAction> & {
    /** The kinds of fault to choose from: all by default. */
    readonly kinds?: readonly FaultKind[];
  } = {},
): BrokenFile<Tag<CustomTag, CustomAction>> => {
  const movie = movieFromNoise(bytes, options);
  try {
    const draws = Draws.reading(viewOf(bytes).subarray(0, FAULT_LENGTH));
    return { ...drawFault(movie, draws, { tagSet: options.tagSet, kinds }), intact: movie };
  } catch (thrown) {
    throw thrown instanceof DeadEnd
      ? new RangeError(`brokenFileFromNoise: ${thrown.reason}`)
      : thrown;
  }
};
