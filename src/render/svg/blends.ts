import { element, lines } from '../../media/extract/svg/markup.js';
import type { Canvas } from '../../media/extract/svg/paints.js';
import type { BlendMode } from '../../records/filters.js';
import type { Rect } from '../../records/geometry.js';
import { region } from './definitions.js';
import { colorMatrix, filterOf } from './filters.js';

const CSS_NAMES: Partial<Record<BlendMode, string>> = {
  multiply: 'multiply',
  screen: 'screen',
  lighten: 'lighten',
  darken: 'darken',
  difference: 'difference',
  overlay: 'overlay',
  hardLight: 'hard-light',
  add: 'plus-lighter',
};

/** The `style` of a group, for the modes that CSS has. */
export const blendStyle = (mode: BlendMode): string =>
  CSS_NAMES[mode] ? `mix-blend-mode:${CSS_NAMES[mode]}` : 'isolation:isolate';

/** What some markup is painted over. */
export interface Backdrop {
  readonly elements: string[];
  readonly box: Rect;
  readonly isOpaque: boolean;
}

const recoloured = (color: readonly number[], alpha: number): string =>
  colorMatrix([...color, ...color, ...color, 0, 0, 0, alpha, 0]);

const [BLACK, WHITE, ALPHA] = [
  [0, 0, 0, 0, 0],
  [0, 0, 0, 0, 1],
  [0, 0, 0, 1, 0],
];
/** Makes any alpha above 0 opaque. */
const SOLID = 255;

const LACKING = ['invert', 'subtract', 'alpha', 'erase'] as const;

/** Whether CSS lacks a mode. */
export const isBlendedByHand = (mode: BlendMode): mode is (typeof LACKING)[number] =>
  LACKING.some((lacking) => lacking === mode);

/** Adds some markup to a backdrop, in a mode that CSS lacks. */
export const blendByHand = (
  mode: (typeof LACKING)[number],
  markup: string,
  box: Rect,
  backdrop: Backdrop,
  canvas: Canvas,
): void => {
  const { elements } = backdrop;
  const filtered = (steps: string, style?: string): string =>
    element('g', { filter: filterOf(steps, box, canvas), style }, markup);
  const inverting = (alpha: number): string =>
    filtered(recoloured(WHITE, alpha), blendStyle('difference'));
  const maskBackdrop = (shape: string): void => {
    const area = region(backdrop.box);
    const content = element('rect', { ...area, fill: '#fff' }) + shape;
    const id = canvas.define((id) =>
      element('mask', { id, maskUnits: 'userSpaceOnUse', ...area }, content),
    );
    elements.push(element('g', { mask: `url(#${id})` }, lines(elements.splice(0))));
  };
  if ((mode === 'invert' || mode === 'subtract') && !backdrop.isOpaque) {
    canvas.warn(`in SVG, the blend mode ${mode} is right only where something opaque lies below`);
  }
  if (mode === 'alpha') maskBackdrop(filtered(recoloured(ALPHA, SOLID)));
  else if (mode === 'erase') maskBackdrop(filtered(recoloured(BLACK, 1)));
  else if (mode === 'invert') elements.push(inverting(1));
  // SVG cannot subtract. Invert the background, add to it, and invert it back.
  else elements.push(inverting(SOLID), filtered('', blendStyle('add')), inverting(SOLID));
};
