/*
 * The JSON form is promised for good. Each document in version-1/ was written by `to-json` from the
 * SWF file beside it, which our encoder made. Never change one that has been released: for a new
 * tag, action or wire choice, add another pair.
 */
import { readFileSync, readdirSync } from 'node:fs';
import { encodeMovie, standardTagSet } from 'swf-codec';
import { movieFromJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { firstDifference } from '../../src/cli/round-trip.js';
import { right, toHex } from '../support/index.js';

const FOLDER = 'test/json/version-1';
const names = readdirSync(FOLDER).filter((name) => name.endsWith('.json'));
const textOf = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');

describe('documents of format version 1', () => {
  it.each(names)('%s opens to the same bytes', (name) => {
    const movie = right(movieFromJson(JSON.parse(textOf(name))));
    const file = right(encodeMovie(movie));
    const expected = readFileSync(`${FOLDER}/${name.replace(/json$/, 'swf')}`);
    expect(firstDifference(file, expected)).toBeUndefined();
    // Nothing is promised of an LZMA stream but what it inflates to.
    if (movie.compression !== 'lzma') expect(toHex(file)).toBe(toHex(expected));
  });

  it('hold every tag and action', () => {
    const text = names.map(textOf).join();
    const types = [...standardTagSet.tags, ...standardTagSet.actions].map(({ type }) => type);
    const raw = ['Unknown', 'Malformed', 'UnknownAction', 'MalformedAction', 'Label'];
    expect([...types, ...raw].filter((type) => !text.includes(`"type": "${type}"`))).toEqual([]);
  });
});
