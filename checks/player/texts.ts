import { fontsOf, text, type Font, type TextStyle } from '../../src/draw/index.js';
import { decodeMovie } from '../../src/index.js';
import { importFont } from '../../src/media/import/index.js';
import { must, swf, type Bench } from './proof.js';

const LINES = ['AVATAR Type', 'Wavy, Tø yé.'];
const SIZE = 34;

/** The browser gives text its own contrast, and places glyphs to a quarter of a pixel. */
const tolerance = { levels: 96, share: 0.002 };

const svgText = (bytes: Buffer): string =>
  `<style>@font-face { font-family: F; src: url(data:font/ttf;base64,${bytes.toString('base64')}) }</style>` +
  LINES.map(
    (line, index) =>
      `<text x="120" y="${60 + index * 50}" font-family="F" font-size="${SIZE}" fill="#024"
        text-anchor="middle" text-rendering="geometricPrecision">${line}</text>`,
  ).join('');

const scene = (font: Font, style?: Partial<TextStyle>) => {
  const place = { x: 120, y: 60, align: 'center', lineHeight: 50 } as const;
  return {
    layers: [text(LINES.join('\n'), { font, size: SIZE, color: '#024', ...place, ...style })],
  };
};

/** Text, kerned and on two lines, looks as it does in SVG. Without kerning it does not. */
export const texts = async ({ looksLike, samples }: Bench): Promise<void> => {
  const characters = LINES.join('');
  for (const { name, bytes } of samples('font')) {
    const older = must(importFont(bytes, { characters, type: 'DefineFont2' }));
    const whole = swf(scene(must(importFont(bytes))));
    const fonts = {
      DefineFont2: older,
      DefineFont3: must(importFont(bytes, { characters })),
      'found in a movie': fontsOf(must(decodeMovie(whole)))[0]!,
    };
    for (const [kind, font] of Object.entries(fonts)) {
      await looksLike(`text in ${name}, ${kind}`, {
        svg: svgText(bytes),
        movie: scene(font),
        control: scene(font, { kerning: false }),
        tolerance,
      });
    }
  }
};
