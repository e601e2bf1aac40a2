import { Abc } from '../../src/abc/abc.js';
import { Rect } from '../../src/records/geometry.js';
import { Kerning, glyph } from '../../src/records/glyphs.js';
import { LineStyle2 } from '../../src/records/line-styles.js';
import { TextRecord } from '../../src/records/text-records.js';
import { AlignZone } from '../../src/tags/fonts.js';
import { standardTagSet } from '../../src/tags/tag-set.js';
import type { Contents } from './index.js';

/** The tags and actions that real games have by the thousand. */
const COMMON = [
  ...['ShowFrame', 'PlaceObject2', 'PlaceObject3', 'RemoveObject2', 'DefineSprite', 'DoAction'],
  ...['DefineShape', 'DefineShape4', 'SoundStreamHead2', 'SoundStreamBlock', 'FrameLabel'],
  ...['Stop', 'Push', 'Jump', 'StoreRegister', 'ConstantPool', 'GotoFrame'],
];

const members = [...standardTagSet.tags, ...standardTagSet.actions].filter(({ type }) =>
  COMMON.includes(type),
);

/** A glyph brings in the shape records and styles. Each record costs some time on import. */
const codecs = [...members, Rect, glyph, LineStyle2, Kerning, AlignZone, TextRecord];

const everything: Contents = { codecs, spares: { 8: 3, 16: 2, 28: 1 } };

/** One field of each of the very commonest records: curves, lines and matrices. */
const HOTTEST = ['controlX', 'dx', 'translateX'];

/** What is generated, by the folder of its module. A browser's bundle takes one of the last two. */
export const generatedModules: Readonly<Record<string, Contents>> = {
  'combinators/records': everything,
  abc: { codecs: [Abc] },
  'browser/all': everything,
  'browser/hottest': { codecs, isChosen: (keys) => keys.some((key) => HOTTEST.includes(key)) },
};
