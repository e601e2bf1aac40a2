import { readFileSync } from 'node:fs';
import { parseSwf } from 'swf-parser';
import { describe, expect, it } from 'vitest';
import { decodeMovie, validate } from '../../../src/index.js';
import { fromHex, right } from '../../support/index.js';

const page = readFileSync('docs/internals/checks.md', 'utf8');
const fileNamed = (name) => fromHex(new RegExp(`^${name} +(465753\\w+)$`, 'm').exec(page)[1]);

describe('what the docs say of swf-parser', () => {
  it.each([
    ['leading', { layout: { leading: -1 } }, { layout: { leading: 65535 } }],
    ['protect', { passwordHash: `$1$aa$${'a'.repeat(22)}` }, { password: '' }],
    [
      'bevel',
      { filters: [{ highlightColor: { red: 0 }, shadowColor: { red: 1 } }] },
      { filters: [{ highlightColor: { r: 1 }, shadowColor: { r: 0 } }] },
    ],
    ['indent', { layout: { indent: -1 } }, { indent: 65535 }],
    ['string', { fontClass: '\ufeff' }, { fontClass: '' }],
  ])('holds for the file "%s"', (name, held, read) => {
    const movie = right(decodeMovie(fileNamed(name), { strict: true }));
    expect(validate(movie)).toEqual([]);
    expect(movie.tags.at(-2)).toMatchObject(held);
    expect(parseSwf(fileNamed(name)).tags.at(-2)).toMatchObject(read);
  });
});
