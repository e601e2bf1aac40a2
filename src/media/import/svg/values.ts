// Readers of attribute and property values. Each gives nothing for text that it cannot read.
import { colord, extend } from 'colord';
import names from 'colord/plugins/names';
import type { Color } from '../../../records/color.js';
import { NUMBER } from '../shape/path-data.js';

/** A length in user units, or a share of something that depends on where it is used. */
export interface Length {
  readonly value: number;
  readonly of?: 'viewport' | 'font';
}

/** A colour, or the word for that of the `color` property. */
export type ColorValue = Color | 'currentcolor';

/** A fill or a stroke. With a `link`, the colour is for when that leads nowhere. */
export interface PaintValue {
  readonly link?: string;
  readonly color?: ColorValue;
}

const QUANTITY = new RegExp(`^(${NUMBER.source})([a-z]*|%)$`, 'i');
const PIXELS = new Map(
  Object.entries({
    '': 1,
    px: 1,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    pt: 4 / 3,
    pc: 16,
    rem: 16,
  }),
);

/** A number and its unit, in lower case. */
export const quantity = (text: string): readonly [value: number, unit: string] | undefined => {
  const [, digits, unit = ''] = QUANTITY.exec(text.trim()) ?? [];
  return Number.isFinite(Number(digits)) ? [Number(digits), unit.toLowerCase()] : undefined;
};

/** A number, or a percentage as a share of 1. */
export const number = (text: string): number | undefined => {
  const [value, unit] = quantity(text) ?? [0];
  if (unit === '%') return value / 100;
  return unit === '' ? value : undefined;
};

/** A number that is brought within 0 and 1. */
export const share = (text: string): number | undefined => {
  const value = number(text);
  return value && Math.min(Math.max(value, 0), 1);
};

/** A length with any unit. */
export const length = (text: string): Length | undefined => {
  const [value, unit] = quantity(text) ?? [0, '?'];
  if (unit === '%') return { value: value / 100, of: 'viewport' };
  if (unit === 'em' || unit === 'ex')
    return { value: unit === 'em' ? value : value / 2, of: 'font' };
  return PIXELS.has(unit) ? { value: value * PIXELS.get(unit)! } : undefined;
};

/** The items of a list. Numbers need nothing between them where a sign or a point parts them. */
export const items = (text: string): string[] =>
  text.match(new RegExp(`${NUMBER.source}(?:[a-z]+|%)?|[^\\s,]+`, 'gi')) ?? [];

/** A list whose items can all be read. */
export const listOf =
  <A>(read: (text: string) => A | undefined) =>
  (text: string): A[] | undefined => {
    const values = items(text).map(read);
    return values.every((value) => value !== undefined) ? values : undefined;
  };

/** One of some words, in any case. */
export const keyword =
  <const A extends string>(...words: readonly A[]) =>
  (text: string): A | undefined =>
    words.find((word) => word === text.toLowerCase());

/** No colour needs more characters, and colord's patterns are slow on long text. */
const LONGEST_COLOR = 100;

/** A colour of CSS. Illustrator and Inkscape may follow it with an ICC colour, which is dropped. */
export const color = (text: string): ColorValue | undefined => {
  const plain = text.split('icc-color(')[0]!.trim().toLowerCase();
  if (plain === 'currentcolor') return plain;
  if (plain.length > LONGEST_COLOR) return undefined;
  // Teaches it the names of colours. It does nothing the second time.
  extend([names]);
  const parsed = colord(plain);
  if (!parsed.isValid()) return undefined;
  const { r, g, b, a } = parsed.toRgb();
  return { red: r, green: g, blue: b, alpha: Math.round(a * 255) };
};

/** `none`, a colour, or `url(...)` with perhaps one of those after it. */
export const paint = (text: string): PaintValue | undefined => {
  const [whole = '', address] = /^url\(("[^"]*"|'[^']*'|[^)]*)\)/i.exec(text) ?? [];
  const link = address?.trim().replace(/^["']|["']$/g, '');
  const rest = text.slice(whole.length).trim();
  if (rest.toLowerCase() === 'none' || (link !== undefined && rest === '')) return { link };
  const value = color(rest);
  return value && { link, color: value };
};
