// A byte map has some two entries for each byte of a shape or a glyph, so large tags need care.
import {
  byteMap,
  type ByteMapEntry,
  type Codec,
  type RunOptions,
} from '../../combinators/index.js';
import { memoize, wrap } from '../../combinators/internal.js';
import { glyph } from '../../records/glyphs.js';

/** What turns a codec into its reader. */
type Compiler = Parameters<NonNullable<Parameters<typeof wrap>[1]['reader']>>[0];

/** The most fields of one tag that are placed. Any more are shown without their bits. */
const MAX_FIELDS = 400_000;

const compilerOf = (parts: Omit<Compiler, 'read'>, forGlyphs?: Compiler): Compiler => {
  const read = memoize((codec: Codec<unknown>) =>
    forGlyphs && codec === glyph ? forGlyphs.read(codec) : codec.reader(compiler as never),
  );
  const compiler: Compiler = { ...parts, read: read as Compiler['read'] };
  return compiler;
};

const UNTRACED = compilerOf({ tracing: false, part: (read) => read, item: (read) => read });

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
      compilerOf(
        {
          tracing: true,
          part: (read, ...about) => rationed(read, part(read, ...about)),
          item: (read, description) => rationed(read, item(read, description)),
        },
        UNTRACED,
      ).read(tagCodec),
  });
  return (tag) => {
    fieldsLeft = MAX_FIELDS;
    return byteMap(coarse, options)(tag).entries;
  };
};

/** The byte map of one glyph. */
export const glyphMap = (bytes: Uint8Array): readonly ByteMapEntry[] =>
  byteMap(glyph)(bytes).entries;
