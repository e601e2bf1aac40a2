import { refusal } from '../refusal.js';

/** Bounds on the work that one SVG file may cause. Past one, the answer is a `Left` of kind `limit`. */
export interface SvgLimits {
  /** How many elements may be drawn, each copy by a `use` or a pattern counted: 100,000 by default. */
  readonly maxElements?: number;
  /** How many steps styles and geometry may take, each about one point's work: 10 million by default. */
  readonly maxSteps?: number;
  /** How many pixels its images may have together: 2²⁴ by default. */
  readonly maxPixels?: number;
}

/** How deep elements may nest, and references to them. */
export const MAX_DEPTH = 128;

/** Counts some work, and refuses the file once there has been too much. */
export type Meter = (amount: number) => void;

/** A meter that allows `most` of something. */
export const meter = (most: number, what: string): Meter => {
  let used = 0;
  return (amount) => {
    used += amount;
    if (!(used <= most)) throw refusal('limit', `at most ${most} ${what}`, 'an SVG with more');
  };
};

/** The meters of one file. */
export interface Meters {
  readonly elements: Meter;
  readonly steps: Meter;
  readonly pixels: Meter;
  readonly maxPixels: number;
}

/** Fresh meters. */
export const metersOf = (limits: SvgLimits = {}): Meters => {
  const { maxElements = 100_000, maxSteps = 10_000_000, maxPixels = 2 ** 24 } = limits;
  return {
    elements: meter(maxElements, 'drawn elements (maxElements)'),
    steps: meter(maxSteps, 'steps of styling and geometry (maxSteps)'),
    pixels: meter(maxPixels, 'pixels of images (maxPixels)'),
    maxPixels,
  };
};

/** Refuses nesting that is too deep. */
export const checkDepth = (depth: number): void => {
  if (depth <= MAX_DEPTH) return;
  throw refusal('limit', `at most ${MAX_DEPTH} levels of nesting`, 'an SVG with more');
};
