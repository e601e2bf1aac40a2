import type { Arbitrary } from 'fast-check';
import type { Typed } from '../../combinators/index.js';
import { bodyCodec } from '../../movie/body.js';
import { COMPRESSED_SINCE, type Compression } from '../../movie/envelope/index.js';
import type { Movie } from '../../movie/model.js';
import type { Tag } from '../../tags/model.js';
import { drawn } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import { rewired, uncompressedFile, withSettledWire } from '../encodings.js';
import { languagesOf, type VersionRules } from './version-rules.js';
import { requestOf, type ArbitraryMovieOptions, type MovieRequest } from './options.js';
import { MovieBuilder } from './movie-builder.js';

// Compressing a small movie takes far longer than making it.
const COMPRESSION_WEIGHTS: Readonly<Record<Compression, number>> = { none: 12, zlib: 4, lzma: 1 };

/** Beside the default, the levels that a zlib header can tell. */
const ZLIB_LEVELS = [undefined, 1, 5, 9];

/** The largest stage that Flash makes is 8192 pixels a side. */
const LARGEST_STAGE = 8192 * 20;

/** FileAttributes, which must be first from version 8 on, and agree with the tags after it. */
const withAttributes = (builder: MovieBuilder, draws: Draws): readonly Typed[] => {
  const { tags } = builder.main;
  if (!builder.offers(['FileAttributes'])) return tags;
  const attributes = builder.precede(['FileAttributes'], draws);
  return [attributes, ...tags.slice(0, -1)];
};

const drawMovie = (
  request: MovieRequest,
  versions: readonly (readonly VersionRules[])[],
  draws: Draws,
  items: readonly Draws[] = draws.items(0, request.maxTags),
): Movie<Typed> => {
  const rules = draws.at('language').oneOf(draws.at('version').oneOf(versions));
  const { version } = rules;
  const weights = request.compression.map((method) =>
    COMPRESSED_SINCE[method] <= version ? COMPRESSION_WEIGHTS[method] : 0,
  );
  const compression = draws.at('compression').weighted(request.compression, weights)!;
  const builder = new MovieBuilder(rules);
  builder.fill(items);
  const side = (key: string): number => draws.at(key).integer(1, LARGEST_STAGE);
  const header: Movie<Typed> = {
    version,
    compression,
    ...(request.scaleform && { scaleform: true }),
    frameSize: { xMin: 0, xMax: side('width'), yMin: 0, yMax: side('height') },
    frameRate: draws.at('frameRate').integer(1, 0xffff) / 256,
    tags: [],
  };
  const tags = withAttributes(builder, draws.at('attributes'));
  const options = { tagSet: request.catalog.tagSet };
  if (request.unusual) {
    const { description } = bodyCodec(options.tagSet);
    const movie = withSettledWire(
      { ...(rewired(description, header, draws.at('header')) as Movie), tags },
      options,
    );
    const zlibLevel = compression === 'zlib' ? draws.at('level').oneOf(ZLIB_LEVELS) : undefined;
    return zlibLevel ? { ...movie, wire: { ...movie.wire, zlibLevel } } : movie;
  }
  const movie = { ...header, tags };
  if (request.mayNotEncode) uncompressedFile(movie, options);
  return movie;
};

/** @internal The function from choices to a movie. Those of each tag may be given apart. */
export const movieMaker = (
  options: ArbitraryMovieOptions<Typed, Typed>,
): ((draws: Draws, items?: readonly Draws[]) => Movie<Typed>) => {
  const request = requestOf(options);
  const versions = request.versions.map((version) => languagesOf(request, version));
  return (draws, items) => drawMovie(request, versions, draws, items);
};

/**
 * Movies that a correct parser must accept, and in which `validate` finds nothing: characters are
 * defined before their use, indexes are in range, bitmaps are real, and tags and actions suit the
 * version. All that stays so while they shrink. Options that allow no movie throw a `RangeError`.
 */
export const arbitraryMovie = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  options: ArbitraryMovieOptions<CustomTag, CustomAction> = {},
): Arbitrary<Movie<Tag<CustomTag, CustomAction>>> =>
  drawn(movieMaker(options)) as Arbitrary<Movie<Tag<CustomTag, CustomAction>>>;
