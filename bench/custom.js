// A user's own record has no generated code. Each here has the layout of a standard one that has.
import { IDENTITY_MATRIX, Matrix, Rect, Rgba, rect, rgb } from 'swf-codec';
import * as c from 'swf-codec/combinators';
import { medians, printTable, right } from './support.js';

const side = c.sbN('n');
const Box = c.struct({
  n: c.width(c.ubN(5)),
  left: side,
  right: side,
  top: side,
  bottom: side,
  padding: c.pad,
});

const Transform = c.struct({
  scaled: c.flag,
  n: c.when('scaled', c.width(c.ubN(5))),
  a: c.when('scaled', c.fbN('n'), 1),
  d: c.when('scaled', c.fbN('n'), 1),
  skewed: c.flag,
  m: c.when('skewed', c.width(c.ubN(5))),
  b: c.when('skewed', c.fbN('m'), 0),
  c: c.when('skewed', c.fbN('m'), 0),
  k: c.width(c.ubN(5)),
  x: c.sbN('k'),
  y: c.sbN('k'),
  padding: c.pad,
});

const Pixel = c.struct({ r: c.u8, g: c.u8, b: c.u8, a: c.u8 });

const scaled = (index) => (index % 2 ? { scaleX: 0.5, scaleY: 1.25 } : {});

const PAIRS = [
  ['Rect', Rect, Box, (index) => rect(0, 0, index, 400)],
  ['Matrix', Matrix, Transform, (x) => ({ ...IDENTITY_MATRIX, ...scaled(x), translateX: x })],
  ['Rgba', Rgba, Pixel, (index) => rgb(index % 256, 2, 3)],
];

/** How much longer a user's record takes than the standard one of the same layout. */
export const custom = () => {
  const rows = PAIRS.map(([name, standard, own, make]) => {
    const values = Array.from({ length: 20_000 }, (_, index) => make(index));
    const bytes = right(c.encode(c.repeated(standard))(values));
    const runs = [own, standard].flatMap((item) => {
      const [decode, encode] = [c.decode, c.encode].map((run) => run(c.repeated(item)));
      const decoded = right(decode(bytes));
      return [() => right(decode(bytes)), () => right(encode(decoded))];
    });
    const [ownDecoding, ownEncoding, decoding, encoding] = medians(...runs);
    return [name, ownDecoding / decoding, ownEncoding / encoding];
  });
  printTable('A custom record', ['Layout', 'Decoding', 'Encoding'], rows);
};
