import * as E from 'fp-ts/lib/Either.js';
import type { Bytes } from '../../combinators/index.js';
import { quote } from '../../combinators/internal.js';
import { glyphOf } from '../../media/import/font/glyph.js';
import { openFont } from '../../media/import/font/open.js';
import { attempt, sourceOf } from '../../media/import/refusal.js';
import { refuse } from '../../movie/edit/errors.js';
import { glyphArtwork } from '../art/artwork.js';
import type { FontRequest } from '../model.js';
import { cached } from '../work.js';
import { genericFamily } from './generic-family.js';
import type { Glyph, Typeface } from './typeface.js';

type Metrics = Omit<Typeface, 'system' | 'title'>;

const EM = 2048;

/** Widths in ems, roughly those of Arial. */
const GUESSED_WIDTHS: readonly (readonly [letters: RegExp, width: number])[] = [
  [/[ijlftrI .,:;'|!()[\]/-]/, 0.28],
  [/[mwMW@%]/, 0.85],
  [/[\u2e80-\u{3ffff}]/u, 1],
  [/\p{Lu}/u, 0.68],
];

const guessedMetrics = ({ name }: FontRequest): Metrics => {
  const isMonospaced = genericFamily(name) === 'monospace';
  const widthOf = (letter: string): number =>
    isMonospaced ? 0.6 : (GUESSED_WIDTHS.find(([letters]) => letters.test(letter))?.[1] ?? 0.55);
  return {
    unitsPerEm: 1,
    ascent: 0.905,
    descent: 0.212,
    glyphFor: (letter) => ({ artwork: undefined, advance: widthOf(letter) }),
    kerning: () => 0,
  };
};

const metricsOfFile = (file: Bytes, { name }: FontRequest): Metrics => {
  const reading = <A>(work: () => A): A => {
    const read = attempt('an undamaged font', work);
    if (E.isRight(read)) return read.right;
    const message = `${read.left.message}, in the file given for the font ${quote(name)}`;
    return refuse({ ...read.left, message });
  };
  const { font, commandsOf } = reading(() => openFont(sourceOf(file)));
  const scale = EM / font.unitsPerEm;
  const glyphFor = (letter: string): Glyph | undefined => {
    const code = letter.codePointAt(0)!;
    if (!font.hasGlyphForCodePoint(code)) return undefined;
    const { id, advanceWidth } = font.glyphForCodePoint(code);
    const { outline } = glyphOf(commandsOf(id), scale, 1);
    return { artwork: glyphArtwork(outline), advance: advanceWidth * scale };
  };
  return {
    unitsPerEm: EM,
    ascent: font.ascent * scale,
    descent: -font.descent * scale,
    glyphFor: cached((letter: string) => reading(() => glyphFor(letter))),
    kerning: () => 0,
  };
};

/** Makes the look-up of the fonts that a movie leaves to the system. Each is asked for once. */
export const systemFonts = (
  fileOf: ((font: FontRequest) => Bytes | undefined) | undefined,
): ((font: FontRequest) => Typeface) => {
  const [byRequest, byFile] = [new Map<string, Typeface>(), new Map<Bytes, Metrics>()];
  const open = (system: FontRequest): Typeface => {
    const file = fileOf?.(system);
    if (file && !byFile.has(file)) byFile.set(file, metricsOfFile(file, system));
    const metrics = file ? byFile.get(file)! : guessedMetrics(system);
    return { ...metrics, system, title: `the system's font for ${quote(system.name)}` };
  };
  return (font) => {
    const key = `${font.bold} ${font.italic} ${font.name}`;
    if (!byRequest.has(key)) byRequest.set(key, open(font));
    return byRequest.get(key)!;
  };
};
