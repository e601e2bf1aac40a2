// A byte map has some two entries for each byte of a shape or a glyph, so large tags need care.
import {
  byteMap,
  type ByteMapEntry,
  type Codec,
  type RunOptions,
} from '../../combinators/index.js';
import { memoize, PLAIN, wrap, type Compiler } from '../../combinators/internal.js';
import { glyph } from '../../records/glyphs.js';

/** The most fields of one tag that are placed. Any more are shown without their bits. */
const MAX_FIELDS = 400_000;

/** A compiler that traces everything but the insides of glyphs. */
const tracingWith = (parts: Pick<Compiler, 'part' | 'item'>): Compiler => {
  const read = memoize((codec: Codec<unknown>) =>
    codec === glyph ? PLAIN.read(codec) : codec.reader(compiler as never),
  );
  const compiler: Compiler = { ...parts, tracing: true, read: read as Compiler['read'] };
  return compiler;
};

/** Makes the byte map of any tag, in which each glyph of a font is one entry. */
export const tagMapper = (
  tagCodec: Codec<unknown>,
  options: RunOptions,
): ((tag: Uint8Array) => readonly ByteMapEntry[]) => {
  let fieldsLeft = 0;
  const rationed =
    <Reader, A>(plain: (reader: Reader) => A, traced: typeof plain) =>
    (reader: Reader): A =>
      (fieldsLeft-- > 0 ? traced : plain)(reader);
  const coarse = wrap(tagCodec, {
    reader: ({ part, item }) =>
      tracingWith({
        part: (read, ...about) => rationed(read, part(read, ...about)),
        item: (read, description) => rationed(read, item(read, description)),
      }).read(tagCodec),
  });
  return (tag) => {
    fieldsLeft = MAX_FIELDS;
    return byteMap(coarse, options)(tag).entries;
  };
};

/** The byte map of one glyph. */
export const glyphMap = (bytes: Uint8Array): readonly ByteMapEntry[] =>
  byteMap(glyph)(bytes).entries;
