/**
 * The fuzzing kit: generators of values, movies and broken files, and the laws of a codec.
 *
 * @module swf-codec/fuzz
 */

export { arbitraryOf, type ArbitraryOptions } from './arbitrary-of.js';
export { checkLaws, lawsOf, type LawOptions, type Laws } from './laws/laws.js';
export { arbitraryMovie } from './movie/arbitrary-movie.js';
export type { ArbitraryMovieOptions } from './movie/options.js';
export { arbitraryEncodingOf } from './encodings.js';
export * from './faults/index.js';
export * from './programs/index.js';
export { brokenFileFromNoise, movieFromNoise } from './noise.js';
