import { frameOf, splitJpeg } from './jpeg.js';
import { quantizationTablesOf, STANDARD_STEPS } from './jpeg-tables.js';

/** How much of an image a JPEG keeps. */
export interface JpegSettings {
  /** The 64 quantization steps for brightness and for colour, in zigzag order. */
  readonly steps: readonly (readonly number[])[];
  /** How many pixels across, and down, share one colour: 1 or 2. */
  readonly across: number;
  readonly down: number;
}

const DEFAULT_QUALITY = 95;

const asStep = (value: number): number => Math.min(Math.max(Math.round(value), 1), 255);

/** The settings for a quality from 1 to 100, on libjpeg's scale. Colour keeps its full resolution. */
export const settingsForQuality = (quality = DEFAULT_QUALITY): JpegSettings => {
  const scale = quality < 50 ? 50 / quality : 2 - quality / 50;
  const steps = STANDARD_STEPS.map((table) => table.map((step) => asStep(step * scale)));
  return { steps, across: 1, down: 1 };
};

/** The settings that a file was made with. With them, its own pixels lose little more. */
export const settingsOfJpeg = (file: Uint8Array): JpegSettings | undefined => {
  const parts = splitJpeg(file);
  const [brightness, color = brightness] = frameOf(parts)?.components ?? [];
  if (brightness === undefined || color === undefined) return undefined;
  const tables = new Map(quantizationTablesOf(parts));
  const steps = [tables.get(brightness.table), tables.get(color.table)];
  if (!steps.every((table) => table !== undefined)) return undefined;
  return {
    steps: steps.map((table) => table.map(asStep)),
    across: brightness.across > color.across ? 2 : 1,
    down: brightness.down > color.down ? 2 : 1,
  };
};
