import { tagFamilies, type TagFamily } from '../../tags/standard-tags.js';
import { typeOf, type Row } from './rows.js';

/** What a movie's bytes are spent on. Each has a colour in the page. */
export const CATEGORIES = [
  'shapes',
  'bitmaps',
  'sounds',
  'video',
  'text',
  'scripts',
  'timelines',
  'other',
] as const;

/** One of `CATEGORIES`. Fonts count as text, and buttons as timelines. */
export type Category = (typeof CATEGORIES)[number];

const OF_FAMILIES: readonly (readonly [TagFamily, Category])[] = [
  ['shapes', 'shapes'],
  ['bitmaps', 'bitmaps'],
  ['sounds', 'sounds'],
  ['video', 'video'],
  ['fonts', 'text'],
  ['text', 'text'],
  ['scripts', 'scripts'],
  ['sprites', 'timelines'],
  ['placement', 'timelines'],
  ['buttons', 'timelines'],
];

const OF_TYPES = new Map<string, Category>([
  ...OF_FAMILIES.flatMap(([family, category]) =>
    tagFamilies[family].map(({ type }) => [type, category] as const),
  ),
  ['ShowFrame', 'timelines'],
  ['FrameLabel', 'timelines'],
]);

/** Scaleform's tags are in no family, but their names say what they hold. */
const byName = (type: string): Category => {
  if (/Font/.test(type)) return 'text';
  if (/Image|Atlas|Gradient/.test(type)) return 'bitmaps';
  return /Sound/.test(type) ? 'sounds' : 'other';
};

/** The category of a tag, or of the bytes around the tags of a timeline. */
export const categoryOf = (row: Row): Category => {
  if (row.frame === undefined) return row.parent?.parent ? 'timelines' : 'other';
  const type = typeOf(row) ?? '';
  return OF_TYPES.get(type) ?? byName(type);
};
