import Ajv from 'ajv';
import fc from 'fast-check';
import * as swf from 'swf-codec';
import * as c from 'swf-codec/combinators';
import { arbitraryMovie, arbitraryOf } from 'swf-codec/fuzz';
import {
  jsonSchemaOf,
  jsonTypeOf,
  movieFromJson,
  movieJsonSchema,
  movieToJson,
} from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { build } from '../laws/closure/build.js';
import { arbitraryDescription } from '../laws/closure/descriptions.js';
import { right } from '../support/index.js';

// Ajv checks the schema itself against draft 7 too.
const checkerOf = (schema) => {
  const accepts = new Ajv().compile(schema);
  return (json) => (accepts(json) ? undefined : accepts.errors[0].dataPath);
};

const Score = swf.tag(700, 'Score', { points: c.u8 });
const tagSet = swf.addTags(Score)(swf.standardTagSet);
const faultIn = checkerOf(movieJsonSchema({ tagSet }));
const documentWith = (...tags) => ({ ...movieToJson(swf.createMovie()), tags });

describe("a movie's schema", () => {
  it('takes generated movies, and any tag with any wire', () => {
    const movies = fc.sample(arbitraryMovie({ tagSet, unusual: true }), 60);
    const tags = fc.sample(arbitraryOf(swf.tagCodecOf(tagSet)), 300);
    for (const movie of [...movies, swf.createMovie({ tags })])
      expect(faultIn(movieToJson(movie, { tagSet }))).toBeUndefined();
  });

  it.each([
    ['.tags[0].points', { type: 'Score', points: 256 }],
    ['.tags[0].type', { type: 'ShowFarme' }],
    ['.tags[0]', { type: 'ShowFrame', colour: 1 }],
    ['.tags[0]', { type: 'RemoveObject2' }],
    [
      '.tags[0].tags[0].points',
      { type: 'DefineSprite', id: 1, tags: [{ type: 'Score', points: 0.5 }] },
    ],
    [
      '.tags[0].actions[0].url',
      { type: 'DoAction', actions: [{ type: 'GetUrl', url: 1, target: '' }] },
    ],
  ])('finds the fault at %s, as movieFromJson does', (path, tag) => {
    expect(faultIn(documentWith(tag))).toBe(path);
    expect(movieFromJson(documentWith(tag), { tagSet })._tag).toBe('Left');
  });

  it('may be named in the document', () => {
    const named = { $schema: 'movie.schema.json', ...documentWith() };
    expect(faultIn(named)).toBeUndefined();
    expect(right(movieFromJson(named))).toEqual(swf.createMovie());
  });
});

it('the schema of any description takes its JSON', () => {
  for (const source of fc.sample(arbitraryDescription, 80)) {
    const codec = build(source);
    if (c.decode(codec)(new Uint8Array(0)).left?.kind === 'description') continue;
    const [fault, type] = [checkerOf(jsonSchemaOf(codec)), jsonTypeOf(codec)];
    for (const value of fc.sample(arbitraryOf(codec, { maxItems: 2 }), 4))
      expect(fault(type.encode(value)), source).toBeUndefined();
  }
});
