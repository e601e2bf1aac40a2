import { memoize, summarize } from '../../../combinators/internal.js';
import type { Color } from '../../../records/color.js';
import { IDENTITY_MATRIX } from '../../../records/geometry.js';
import type { Declaration } from './css.js';
import { transform } from './transforms.js';
import { color, keyword, length, listOf, number, paint, share, type ColorValue } from './values.js';
import type { Warn } from './warnings.js';
import type { Element } from './xml.js';

interface Property<A> {
  readonly read: (text: string) => A | undefined;
  readonly initial: A;
  readonly inherits: boolean;
}

const own = <A>(read: Property<A>['read'], initial: NoInfer<A>): Property<A> => ({
  read,
  initial,
  inherits: false,
});
const inherited = <A>(read: Property<A>['read'], initial: NoInfer<A>): Property<A> => ({
  read,
  initial,
  inherits: true,
});

const BLACK: Color = { red: 0, green: 0, blue: 0, alpha: 255 };
// Only the first words matter, and some are looked at for each copy of an element.
const words = (text: string): string => text.slice(0, 100).toLowerCase();
const rule = keyword('nonzero', 'evenodd');
const fixedColor = (text: string): Color | undefined => {
  const value = color(text);
  return value === 'currentcolor' ? undefined : value;
};

const PROPERTIES = {
  color: inherited(fixedColor, BLACK),
  fill: inherited(paint, { color: BLACK }),
  'fill-opacity': inherited(share, 1),
  'fill-rule': inherited(rule, 'nonzero'),
  stroke: inherited(paint, {}),
  'stroke-opacity': inherited(share, 1),
  'stroke-width': inherited(length, { value: 1 }),
  'stroke-linecap': inherited(keyword('butt', 'round', 'square'), 'butt'),
  'stroke-linejoin': inherited(keyword('miter', 'round', 'bevel'), 'miter'),
  'stroke-miterlimit': inherited(number, 4),
  'stroke-dasharray': inherited((text) => (text === 'none' ? [] : listOf(length)(text)), []),
  'stroke-dashoffset': inherited(length, { value: 0 }),
  'paint-order': inherited(words, 'normal'),
  'clip-rule': inherited(rule, 'nonzero'),
  'color-interpolation': inherited(words, 'srgb'),
  'image-rendering': inherited(words, 'auto'),
  visibility: inherited(words, 'visible'),
  // Sizes by name matter only to text.
  'font-size': inherited((text) => length(text) ?? { value: 16 }, { value: 16 }),
  marker: inherited(words, 'none'),
  'marker-start': inherited(words, 'none'),
  'marker-mid': inherited(words, 'none'),
  'marker-end': inherited(words, 'none'),
  display: own(words, 'inline'),
  opacity: own(share, 1),
  overflow: own(words, 'hidden'),
  transform: own(transform, IDENTITY_MATRIX),
  'transform-origin': own(words, '0 0'),
  'transform-box': own(words, 'view-box'),
  'vector-effect': own(words, 'none'),
  'clip-path': own(paint, {}),
  mask: own(paint, {}),
  'mask-type': own(words, 'luminance'),
  'stop-color': own(color, BLACK),
  'stop-opacity': own(share, 1),
  background: own(words, 'none'),
  'background-color': own(words, 'transparent'),
  filter: own(words, 'none'),
  'backdrop-filter': own(words, 'none'),
  'mix-blend-mode': own(words, 'normal'),
};

type Name = keyof typeof PROPERTIES;

/** The properties that decide how an element is drawn. */
export type Style = { readonly [N in Name]: (typeof PROPERTIES)[N]['initial'] };

const NAMES = Object.keys(PROPERTIES) as Name[];
const isName = (name: string): name is Name => Object.hasOwn(PROPERTIES, name);
const initials = (names: readonly Name[]): Partial<Style> =>
  Object.fromEntries(names.map((name) => [name, PROPERTIES[name].initial]));

/** What the root element inherits. */
export const INITIAL_STYLE = initials(NAMES) as Style;
const NOT_INHERITED = initials(NAMES.filter((name) => !PROPERTIES[name].inherits));
const INHERIT = Symbol();

const valueOf = (name: Name, text: string): unknown => {
  const { read, initial, inherits } = PROPERTIES[name];
  const word = text.toLowerCase();
  if (word === 'inherit' || (word === 'unset' && inherits)) return INHERIT;
  return word === 'initial' || word === 'unset' ? initial : read(text);
};

/** Gives the style of an element from that of its parent, which under a `use` is not its own parent. */
export const styler = (
  declarationsOf: (element: Element) => Declaration[],
  warn: Warn,
): ((element: Element, parent?: Style) => Style) => {
  const declared = memoize((element: Element) => {
    const values = new Map<Name, unknown>();
    const unread = new Map<Name, string>();
    const attributes = Object.entries(element.attributes).map(
      ([property, value = '']): Declaration => ({ property, value: value.trim() }),
    );
    for (const { property, value: text } of [...attributes, ...declarationsOf(element)]) {
      if (!isName(property) || text === '') continue;
      const value = valueOf(property, text);
      // Figma repeats a plain colour as `color(display-p3 ...)`. The plain one is used, with no
      // warning.
      const hasFallback = text.startsWith('color(') && values.has(property);
      if (value !== undefined) {
        values.set(property, value);
        unread.delete(property);
      } else if (!hasFallback) unread.set(property, text);
    }
    for (const [name, text] of unread) warn(element, `the ${name} ${summarize(text)} is ignored`);
    return values;
  });

  return (element, parent = INITIAL_STYLE) => {
    const style = { ...parent, ...NOT_INHERITED };
    for (const [name, value] of declared(element)) {
      Reflect.set(style, name, value === INHERIT ? parent[name] : value);
    }
    const { value, of } = style['font-size'];
    if (of) style['font-size'] = { value: value * parent['font-size'].value };
    return style;
  };
};

/** A colour, with `currentColor` looked up. */
export const colorIn = (style: Style, value: ColorValue): Color =>
  value === 'currentcolor' ? style.color : value;
