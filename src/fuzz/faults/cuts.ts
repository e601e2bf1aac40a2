// Faults that end something too early, or never.
import { HEADER_LENGTH } from '../../movie/envelope/index.js';
import { byteField, bitField, splice, writeBits } from './patch.js';
import { isJump, sizeOf, type Rule } from './rule.js';
import type { Site } from './site.js';

const NOTHING = new Uint8Array(0);

/** The last byte boundary before a field is whole. */
export const cutAt = ({ entry }: Site): number =>
  Math.min(Math.ceil(entry.start / 8), Math.ceil(entry.end / 8) - 1);

const isCuttable = (site: Site): boolean =>
  site.entry.role !== 'padding' && site.entry.role !== 'surplus' && cutAt(site) >= HEADER_LENGTH;

const cutFile: Rule = {
  kind: 'cutFile',
  fits: isCuttable,
  damage: (site, { bytes }) => ({
    file: bytes.slice(0, cutAt(site)),
    what: 'the file ends here, short of the length in its header',
  }),
};

const cutFileAndLength: Rule = {
  kind: 'cutFile',
  fits: isCuttable,
  damage: (site, { bytes }) => ({
    file: splice(bytes, undefined, [cutAt(site), bytes.length], NOTHING),
    what: 'the file ends here, as the length in its header says',
  }),
};

const cutTag: Rule = {
  kind: 'cutTag',
  fits: (site) => site.frame !== undefined && isCuttable(site) && cutAt(site) >= site.frame.body,
  damage: (site, { bytes }) => ({
    file: splice(bytes, site.frame, [cutAt(site), site.frame!.end], NOTHING),
    what: 'the tag ends here',
  }),
};

const openList: Rule = {
  kind: 'missingEnd',
  fits: (site) => site.entry.role === 'terminator' && sizeOf(site) <= 32,
  damage: (site, { bytes }) => ({
    file: writeBits(bytes, bitField(site.entry.start, site.entry.end), 2 ** sizeOf(site) - 1),
    what: 'the end of the list is overwritten with ones',
  }),
};

const openString: Rule = {
  kind: 'missingEnd',
  fits: (site) => {
    const { value, end } = site.entry;
    return (
      typeof value === 'string' && end % 8 === 0 && sizeOf(site) > value.length * 8 && !isJump(site)
    );
  },
  damage: ({ entry: { end, value } }, { bytes }) =>
    bytes[end / 8 - 1] !== 0 || String(value).endsWith('\0')
      ? undefined
      : {
          file: writeBits(bytes, byteField(end - 8, end), 0x41),
          what: 'the NUL that ends the string is overwritten',
        },
};

/** The rules of cuts and missing ends. */
export const cutRules: readonly Rule[] = [cutFile, cutFileAndLength, cutTag, openList, openString];
