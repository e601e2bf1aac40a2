// The first release read a few tags wrongly, and kept the rest of their bytes in `wire`. The encoder
// would drop such a `wire`, as it no longer reads back as the same value. So the value is put right.
import { decode, encode, isBytes, type Typed, type Wire } from '../combinators/index.js';
import { property, type Plain } from '../combinators/internal.js';
import { encodingField, encodingOf } from '../movie/body.js';
import { concatenate } from '../movie/envelope/bytes.js';
import { inContext, type RecordOptions } from '../movie/inspect/context.js';
import type { Movie } from '../movie/model.js';
import { asStandard, catalogOf } from '../movie/walk/catalog.js';
import { rewriteTags } from '../movie/walk/tags.js';
import type { Outline } from '../records/shape-records.js';
import type { TagCodec } from '../tags/tag.js';

type Wired = Typed & { readonly wire?: Wire };

/**
 * The first release may have put real fields of these tags in `wire.surplus`: those after stray
 * zeros, or a last name without its NUL.
 */
const MAY_HAVE_FIELDS_IN_SURPLUS = [
  'DefineEditText',
  'DefineMorphShape',
  'DefineMorphShape2',
  'DefineSceneAndFrameLabelData',
  'ExportAssets',
  'ImportAssets',
  'ImportAssets2',
  'SymbolClass',
];

const surplusOf = ({ wire }: Wired): Uint8Array =>
  isBytes(wire?.surplus) ? wire.surplus.slice() : new Uint8Array(0);

const withSurplusRead = (
  tag: Wired,
  codec: TagCodec<Typed>,
  options: RecordOptions<Typed, Typed>,
): Typed => {
  const { surplus, longHeader, cutShort, ...choices } = tag.wire ?? {};
  const leftOver = surplusOf(tag);
  if (leftOver.length === 0) return tag;
  const body = inContext<Wired>(codec, options);
  const fields = encode(body, options)({ ...tag, wire: choices });
  if (fields._tag === 'Left') return tag;
  const read = decode(body, options)(concatenate([fields.right, leftOver]));
  if (read._tag === 'Left' || surplusOf(read.right).length >= leftOver.length) return tag;
  const header = Object.entries({ longHeader, cutShort }).filter(([, kept]) => kept !== undefined);
  const upgrade: Wired = {
    ...read.right,
    wire: { ...read.right.wire, ...Object.fromEntries(header) },
  };
  return upgrade;
};

/** A glyph at the offset of the next was read as an empty one that takes no bytes. */
const withGlyphsShared = <Font extends Wired & { readonly glyphs: readonly Outline[] }>(
  font: Font,
): Font => {
  const table = font.wire?.glyphs as
    { items?: Plain; order?: number[]; shared?: number[] } | undefined;
  if (!table?.items || table.shared) return font;
  const glyphs = [...font.glyphs];
  const order = table.order?.length === glyphs.length ? table.order : [...glyphs.keys()];
  const shared = order.filter(
    (index) => property(table.items, index) === true && glyphs[index]?.records.length === 0,
  );
  const isShared = new Set(shared);
  for (let rank = order.length - 2; rank >= 0; rank--) {
    const [index, next] = [order[rank]!, glyphs[order[rank + 1]!]];
    if (next && isShared.has(index)) glyphs[index] = next;
  }
  return { ...font, glyphs, wire: { ...font.wire, glyphs: { ...table, shared } } };
};

/** A movie from a stored document, as this release would have read its file. */
export const upgraded = (movie: Movie<Typed>, given: RecordOptions<Typed, Typed>): Movie<Typed> => {
  const catalog = catalogOf(given, movie);
  const options = { ...given, version: movie.version, ...encodingField(encodingOf(movie)) };
  return rewriteTags(catalog, movie, (record) => {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'DefineFont' || tag?.type === 'DefineFont2' || tag?.type === 'DefineFont3')
      return withGlyphsShared(tag);
    return tag && MAY_HAVE_FIELDS_IN_SURPLUS.includes(tag.type)
      ? withSurplusRead(tag, catalog.tags.get(tag.type)!, options)
      : record;
  });
};
