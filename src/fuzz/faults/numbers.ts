// Faults in the numbers that a parser finds its way by.
import { LONG } from '../../combinators/internal.js';
import type { FaultKind } from './model.js';
import { bitsOf, byteField, readBits, splice, writeBits, type Bits } from './patch.js';
import { isJump, isTagWord, reread, sizeOf, type Rule } from './rule.js';
import type { Site } from './site.js';

const MOST_BITS = 40;

/** A wrong number, given the right one and the greatest that fits. */
export type Change = (stored: number, most: number) => number;

const oneMore: Change = (stored) => stored + 1;
const oneLess: Change = (stored) => stored - 1;
const zero: Change = () => 0;
const greatest: Change = (_, most) => most;
// The values on either side of the sign bit, which trip a parser that reads the field as signed.
const greatestSigned: Change = (_, most) => (most < 0xff ? -1 : Math.floor(most / 2));
const leastSigned: Change = (_, most) => (most < 0xff ? -1 : Math.ceil(most / 2));

/** The ways in which a length, count or offset goes wrong. */
export const CHANGES: readonly Change[] = [
  oneMore,
  oneLess,
  zero,
  greatest,
  greatestSigned,
  leastSigned,
];

interface Target {
  readonly kind: FaultKind;
  readonly noun: string;
  readonly fits: Rule['fits'];
  bits?(site: Site): Bits;
  /** The greatest number, if that is less than the bits hold. */
  readonly most?: number;
}

const changing =
  (target: Target) =>
  (change: Change): Rule => ({
    kind: target.kind,
    fits: target.fits,
    damage: (site, { bytes }) => {
      if (sizeOf(site) > MOST_BITS) return undefined;
      const bits = target.bits?.(site) ?? bitsOf(bytes, site.entry);
      const most = target.most ?? 2 ** bits.length - 1;
      const stored = readBits(bytes, bits);
      const wrong = change(stored, most);
      if (wrong === stored || wrong < 0 || wrong > most) return undefined;
      const what = `the ${target.noun} is ${wrong} instead of ${stored}`;
      return { file: writeBits(bytes, bits, wrong), what };
    },
  });

const withRole = (kind: 'length' | 'count' | 'offset' | 'width'): Target => ({
  kind,
  noun: kind,
  fits: ({ entry }) => entry.role === kind,
});

const shortLength: Target = {
  kind: 'length',
  noun: 'length',
  fits: (site) => isTagWord(site) && (Number(site.entry.value) & LONG) !== LONG,
  bits: ({ entry }) => byteField(entry.start, entry.start + 8, 6),
  most: LONG - 1,
};

const frameCount: Target = {
  kind: 'count',
  noun: 'count',
  fits: ({ entry }) => entry.role === 'derived' && entry.path.at(-1) === 'frameCount',
};

const jump: Target = { kind: 'offset', noun: 'jump', fits: isJump };

const flag: Target = {
  kind: 'flag',
  noun: 'flag',
  fits: (site) => sizeOf(site) === 1 && ['flag', 'derived'].includes(site.entry.role),
};

const reserved: Target = {
  kind: 'reserved',
  noun: 'reserved field',
  fits: ({ entry }) => ['reserved', 'constant', 'padding'].includes(entry.role),
};

const integer: Target = {
  kind: 'extreme',
  noun: 'stored number',
  fits: ({ entry }) => entry.role === 'value' && Number.isInteger(entry.value) && !entry.mark,
};

/** A count of one byte may be the short form of a larger one, whose maximum takes more bytes. */
const widestCount = (form: readonly number[], value: number): Rule => ({
  kind: 'count',
  fits: (site) => site.entry.role === 'count' && sizeOf(site) === 8 && site.entry.start % 8 === 0,
  damage: (site, layout) => {
    const { start, end, value: stored } = site.entry;
    const file = splice(layout.bytes, site.frame, [start / 8, end / 8], Uint8Array.from(form));
    if (reread(site, layout, file) !== value) return undefined;
    return { file, what: `the count is ${value} instead of ${Number(stored)}` };
  },
});

const sizes = (['length', 'count', 'offset', 'width'] as const).map(withRole);

/** The rules of lengths, counts, offsets, widths, flags and other numbers. */
export const numberRules: readonly Rule[] = [
  ...[...sizes, shortLength, frameCount, jump].flatMap((target) => CHANGES.map(changing(target))),
  widestCount([0xff, 0xff, 0xff], 0xffff),
  widestCount([0xff, 0xff, 0xff, 0xff, 0x0f], 0xffff_ffff),
  changing(flag)((stored) => 1 - stored),
  changing(reserved)((stored, most) => (stored === most ? 0 : most)),
  changing(integer)(greatest),
];
