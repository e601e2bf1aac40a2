// Faults that put a value with no meaning in a code or an enumeration.
import { MAX_CODE } from '../../combinators/internal.js';
import { bitField, byteField, writeBits } from './patch.js';
import { isJump, isTagWord, reread, sizeOf, type Rule } from './rule.js';
import type { Site } from './site.js';

// A narrower code, such as that of a shape record, has no spare values.
const LEAST_CODE_BITS = 4;

const allOnes = (site: Site, bytes: Uint8Array): ReturnType<typeof writeBits> =>
  writeBits(bytes, bitField(site.entry.start, site.entry.end), 2 ** sizeOf(site) - 1);

const tagCode: Rule = {
  kind: 'reserved',
  fits: isTagWord,
  damage: ({ entry }, { bytes, tagSet }) => {
    let code = MAX_CODE;
    while (tagSet.tags.some((tag) => tag.code === code)) code--;
    const file = writeBits(bytes, byteField(entry.start, entry.end).slice(6), code);
    return code === Number(entry.value) >> 6
      ? undefined
      : { file, what: `the code is ${code}, which no tag has` };
  },
};

const unionCode: Rule = {
  kind: 'reserved',
  fits: (site) => site.entry.role === 'code' && sizeOf(site) >= LEAST_CODE_BITS && !isTagWord(site),
  damage: (site, { bytes }) => {
    const most = 2 ** sizeOf(site) - 1;
    const what = `the code is ${most} instead of ${Number(site.entry.value)}`;
    return site.entry.value === most ? undefined : { file: allOnes(site, bytes), what };
  },
};

const enumeration: Rule = {
  kind: 'reserved',
  // A string with more letters than its field has bytes must be the name of an enumeration's value.
  fits: (site) => {
    const { value } = site.entry;
    return typeof value === 'string' && sizeOf(site) < value.length * 8 && !isJump(site);
  },
  damage: (site, layout) => {
    const file = allOnes(site, layout.bytes);
    if (typeof reread(site, layout, file) === 'string') return undefined;
    return { file, what: `the value is ${2 ** sizeOf(site) - 1}, which has no meaning` };
  },
};

/** The rules of codes and enumerations. */
export const codeRules: readonly Rule[] = [tagCode, unionCode, enumeration];
