import { Abc } from '../../src/abc/abc.js';
import type { Codec } from '../../src/combinators/index.js';
import { Rect } from '../../src/records/geometry.js';
import { Kerning, glyph } from '../../src/records/glyphs.js';
import { LineStyle2 } from '../../src/records/line-styles.js';
import { TextRecord } from '../../src/records/text-records.js';
import { standardTagSet } from '../../src/tags/tag-set.js';
import type { Choice } from './index.js';

const COMMON = [
  'ShowFrame',
  'PlaceObject2',
  'PlaceObject3',
  'RemoveObject2',
  'DefineSprite',
  'DefineShape',
  'DefineShape4',
  'DoAction',
  'Stop',
  'Push',
  'Jump',
  'StoreRegister',
];

const members = [...standardTagSet.tags, ...standardTagSet.actions].filter(({ type }) =>
  COMMON.includes(type),
);

/**
 * The codecs whose records come by the thousand, by the folder of their generated module. A glyph
 * brings in the shape records and styles. Each costs some time on import.
 */
export const commonCodecs: Readonly<Record<string, readonly Codec<unknown>[]>> = {
  'combinators/records': [...members, Rect, glyph, LineStyle2, Kerning, TextRecord],
  abc: [Abc],
};

/** One field of each of the very commonest records: curves, lines and matrices. */
const HOTTEST = ['controlX', 'dx', 'translateX'];

/** The records that keep their generated code in a browser bundle, unless it asks for all. */
export const isHottest: Choice = (keys) => keys.some((key) => HOTTEST.includes(key));
