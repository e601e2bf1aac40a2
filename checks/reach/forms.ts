import { decodeAbc } from '../../src/abc/index.js';
import { isBytes, type Movie, type Tag } from '../../src/index.js';

type Plain = Record<string, unknown>;

const isFont = (tag: Tag) => tag.type === 'DefineFont2' || tag.type === 'DefineFont3';

/** Values that Adobe's tools write, and that no key tells apart. */
const NOTABLE_VALUES: Readonly<Record<string, (record: Tag & Plain) => unknown>> = {
  'SymbolClass with the id 0': (tag) =>
    tag.type === 'SymbolClass' && tag.symbols.some(({ id }) => id === 0),
  'a glyph with fillStyle1': (tag) =>
    isFont(tag) &&
    tag.glyphs.some(({ records }) =>
      records.some((record) => 'fillStyle1' in record && record.fillStyle1),
    ),
  'a DefineFont3 without glyphs or an end offset': (tag) =>
    tag.type === 'DefineFont3' && tag.glyphs.length === 0 && tag.wire?.glyphs !== undefined,
  'the bitmap id 65535': (record) => record.bitmapId === 0xffff,
  hasImage: (record) => record.hasImage === true,
};

/**
 * Every variant, optional field and `wire` key in a movie, named from the nearest record that has a
 * type: `DefineShape`, `StyleChange.moveTo`, `PlaceObject2.matrix.wire.scaleBits`.
 */
export const formsIn = (movie: Movie): ReadonlySet<string> => {
  const forms = new Set<string>();
  const visit = (value: unknown, outer: string): void => {
    if (typeof value !== 'object' || value === null || isBytes(value)) return;
    if (Array.isArray(value)) return value.forEach((item) => visit(item, outer));
    const record = value as Tag & Plain;
    const name = typeof record.type === 'string' ? record.type : outer;
    if (name !== outer) {
      forms.add(name);
      if (name === 'Line' || name === 'Curve') {
        for (const key in record.wire) forms.add(`${name}.wire.${key}`);
        return;
      }
      for (const [form, test] of Object.entries(NOTABLE_VALUES)) if (test(record)) forms.add(form);
    }
    for (const key in record) {
      if (key === 'type') continue;
      forms.add(`${name}.${key}`);
      if (key === 'wire') for (const choice in record.wire) forms.add(`${name}.wire.${choice}`);
      else visit(record[key], `${name}.${key}`);
    }
    if (record.type === 'DoABC') visit((decodeAbc(record.abc) as { right?: unknown }).right, 'Abc');
  };
  visit(movie, 'Movie');
  return forms;
};
