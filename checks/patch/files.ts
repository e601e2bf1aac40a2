// The files that are put into the movies.
import { wav } from '../../test/media/import/files.js';
import { pngOf } from '../support/pictures.js';

/** The colours of `quarters`, row by row. */
export const COLOURS = [
  [255, 0, 0, 255],
  [0, 160, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 0, 255],
] as const;

/** A PNG of 40 by 30 pixels, with a colour in each quarter. */
export const quarters = pngOf({
  width: 40,
  height: 30,
  data: Uint8Array.from(
    Array.from(
      { length: 40 * 30 },
      (_, at) => COLOURS[(at % 40 < 20 ? 0 : 1) + (at < 600 ? 0 : 2)]!,
    ).flat(),
  ),
});

/** A WAV at 48 kHz, a rate that SWF does not have. */
export const tone = (hertz: number, seconds: number): Uint8Array => {
  const samples = Int16Array.from(
    { length: 48_000 * seconds },
    (_, at) => 20_000 * Math.sin((2 * Math.PI * hertz * at) / 48_000),
  );
  return wav(new Uint8Array(samples.buffer), { rate: 48_000 });
};

/** An SVG of 400 by 300 pixels, with a gradient, a style sheet, a group and a stroke. */
export const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300" viewBox="0 0 40 30">
  <style>.sun { fill: gold; stroke: #c00; stroke-width: 1 }</style>
  <linearGradient id="sky"><stop stop-color="navy"/><stop offset="1" stop-color="aqua"/></linearGradient>
  <rect width="40" height="30" fill="url(#sky)"/>
  <g transform="translate(7 8) rotate(30)"><ellipse class="sun" rx="5" ry="3"/></g>
  <path d="M0 30 Q8 12 16 30z" fill="green"/>
</svg>`;
