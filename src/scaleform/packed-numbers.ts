import {
  imap,
  lookup,
  lowBitFirst,
  sbN,
  struct,
  ubN,
  width,
  type Codec,
  type Hidden,
  type Width,
} from '../combinators/index.js';

/** The low bits of a packed number, which choose among its two or four widths. */
export const widthAmong = (...widths: readonly number[]): Hidden =>
  width(lookup(ubN(Math.log2(widths.length)), widths));

const packed = (field: (width: Width) => Codec<number>, ...widths: number[]): Codec<number> =>
  imap(
    lowBitFirst(struct({ bits: widthAmong(...widths), value: field('bits') })),
    ({ value }) => value,
    (value) => ({ value }),
    { json: field(Math.max(...widths)) },
  );

/** An unsigned number of 15 bits, in one or two bytes. */
export const u15 = packed(ubN, 7, 15);

/** A signed number of 15 bits, in one or two bytes. */
export const s15 = packed(sbN, 7, 15);

/** An unsigned number of 30 bits, in one to four bytes. */
export const u30 = packed(ubN, 6, 14, 22, 30);
