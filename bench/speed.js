import { basename } from 'node:path';
import { Avm1Parser } from 'avm1-parser';
import { decodeMovie, editTagAt, encodeActions, encodeMovie, tagsOfType } from 'swf-codec';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import { parseSwf } from 'swf-parser';
import {
  GRAPHICS_FILES,
  geometricMean,
  inOwnProcess,
  medians,
  printTable,
  right,
  uncompressed,
} from './support.js';

const MB = 1e6;

/** The times of decoding a file, of encoding it, and of a peer. */
const timeBeside = (bytes, peer) => {
  const movie = right(decodeMovie(bytes));
  return medians(
    () => right(decodeMovie(bytes)),
    () => right(encodeMovie(movie)),
    peer,
  );
};

/** Shapes, fonts and timelines, beside swf-parser. */
export const graphics = (folder) => {
  const rows = GRAPHICS_FILES.map((name) => {
    const bytes = uncompressed(folder, name);
    const [decoding, encoding, peer] = timeBeside(bytes, () => parseSwf(bytes));
    const [heap, peerHeap] = inOwnProcess('held', folder, name);
    return [
      basename(name),
      decoding,
      peer,
      peer / decoding,
      encoding,
      encoding / decoding,
      heap / MB,
      heap / peerHeap,
    ];
  });
  const mean = (column) => geometricMean(rows.map((row) => row[column]));
  printTable(
    'Shapes, fonts and timelines',
    [
      'File',
      'Decode, ms',
      'swf-parser, ms',
      'Times as fast',
      'Encode, ms',
      'Encode / decode',
      'Heap, MB',
      "Heap / swf-parser's",
    ],
    [...rows, ['Geometric mean', '', '', mean(3), '', mean(5), '', mean(7)]],
  );
};

const readAll = (script) => {
  const parser = new Avm1Parser(script);
  const actions = [];
  while (parser.getBytePos() < script.length) actions.push(parser.readNext());
  return actions;
};

/** Whole movies of AVM1 code, beside avm1-parser reading only their scripts. */
export const avm1 = (folder) => {
  const rows = ['jpexs/as2_long/as2_long.swf', 'arakne/Fixtures/lang_fr_801.swf'].map((name) => {
    const bytes = uncompressed(folder, name);
    const movie = right(decodeMovie(bytes));
    const scripts = tagsOfType('DoAction')(movie).map(({ actions }) =>
      right(encodeActions(actions, movie)),
    );
    const [decoding, encoding, peer] = timeBeside(bytes, () => scripts.map(readAll));
    return [basename(name), decoding, peer, peer / decoding, encoding];
  });
  printTable(
    'AVM1',
    ['File', 'Decode, ms', 'avm1-parser, ms', 'Times as fast', 'Encode, ms'],
    rows,
  );
};

const editShare = (bytes) => {
  let movie = right(decodeMovie(bytes));
  const index = movie.tags.findIndex(({ type }) => type === 'DefineSprite');
  const edit = editTagAt(['tags', index], 'DefineSprite', (sprite) => {
    sprite.id ^= 1;
  });
  const [editing, decoding] = medians(
    () => (movie = right(edit(movie))),
    () => right(decodeMovie(bytes)),
  );
  return editing / decoding;
};

/** ABC, bitmaps, one edit and a custom record. */
export const others = (folder) => {
  const blocks = tagsOfType('DoABC')(
    right(decodeMovie(uncompressed(folder, 'jpexs/flex/TestFlex.swf'))),
  ).map(({ abc }) => abc);
  const size = blocks.reduce((sum, { length }) => sum + length, 0) / MB;
  const decodeBlocks = () => blocks.map((block) => right(decodeAbc(block)));
  const decoded = decodeBlocks();
  const [abcDecoding, abcEncoding] = medians(decodeBlocks, () =>
    decoded.map((abc) => right(encodeAbc(abc))),
  );
  const bitmaps = uncompressed(folder, 'jpexs/graphics/graphics.swf');
  const [bitmapDecoding] = medians(() => right(decodeMovie(bitmaps)));
  const timeline = uncompressed(folder, GRAPHICS_FILES[4]);
  printTable(
    'Other work',
    ['Work', 'Figure', 'Unit'],
    [
      [
        'Decoding the ABC of TestFlex.swf, without instructions',
        (size / abcDecoding) * 1000,
        'MB/s',
      ],
      ['Encoding it', (size / abcEncoding) * 1000, 'MB/s'],
      ['Decoding graphics.swf, mostly bitmaps', bitmapDecoding, 'ms'],
      ['One edit to one tag of 1615.swf', 100 * editShare(timeline), '% of decoding it'],
    ],
  );
};
