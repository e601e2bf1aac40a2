import fc from 'fast-check';
import { expect, it } from 'vitest';
import { validate } from 'swf-codec';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { options } from './support.js';

it("movies generated with Scaleform's tags are valid, with an atlas for each sub-image", () => {
  const movies = fc.sample(arbitraryMovie(options), 120);
  const types = new Set(movies.flatMap(({ tags }) => tags.map(({ type }) => type)));
  expect([types.has('DefineSubImage'), types.has('DefineCompactedFont')]).toEqual([true, true]);
  expect(movies.flatMap((movie) => validate(movie, options))).toEqual([]);
});
