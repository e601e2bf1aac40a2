import { refusal, type Source } from '../refusal.js';
import { profileWarnings } from './color-profile.js';
import { bodiesOf, frameOf, joinJpeg, MARKER, splitJpeg, surveyScans } from './jpeg.js';
import type { JpegFrame, JpegParts } from './jpeg.js';
import { decodeJpeg } from './jpeg-decode.js';
import { lacksHuffmanTables, quantizationTablesOf, standardHuffmanSegment } from './jpeg-tables.js';
import { exifOf, upright } from './orientation.js';
import { checkSize, type DecodedImage } from './pixels.js';

const ADOBE_TRANSFORM_FIELD = 6;

/** Whether three planes are RGB by one sign and YCbCr by another. Decoders settle that differently. */
const hasAmbiguousColors = (parts: JpegParts, { components }: JpegFrame): boolean => {
  if (components.length !== 3) return false;
  const namedRgb = String.fromCharCode(...components.map(({ id }) => id)) === 'RGB';
  const transform = bodiesOf(parts, MARKER.adobe, 'Adobe').at(-1)?.[ADOBE_TRANSFORM_FIELD];
  if (namedRgb && bodiesOf(parts, MARKER.jfif, 'JFIF').length > 0) return true;
  return transform !== undefined && namedRgb !== (transform === 0);
};

const hasZeroStep = (parts: JpegParts): boolean =>
  [...quantizationTablesOf(parts)].some(([, steps]) => steps.includes(0));

/** Reads a JPEG file. It is `playable` if a player shows it as a browser does. */
export const readJpeg = (source: Source, maxPixels: number): DecodedImage => {
  const { length } = source.bytes;
  const cutShort = (expected: string) =>
    refusal('truncated', expected, `the end of the file at byte ${length}`, length);
  const parts = splitJpeg(source.bytes);
  const { segments, scans } = parts;
  if (scans === undefined) throw cutShort('a JPEG scan');
  const frame = frameOf(parts);
  if (frame === undefined) throw refusal('invalid', 'a JPEG image', 'no frame header');
  checkSize(frame.width, frame.height, maxPixels);

  // Browsers supply the standard tables, and Ruffle does not. The file's own come later, and win.
  const tables = lacksHuffmanTables(parts, scans) ? [standardHuffmanSegment()] : [];
  const first = segments.findIndex(([, marker]) => marker === MARKER.huffmanTables);
  const header = segments.toSpliced(first < 0 ? segments.length : first, 0, ...tables);
  const { end } = surveyScans(scans);
  const file = joinJpeg([...header, scans.subarray(0, end)]);
  const { pixels: stored, warnings: damage } = decodeJpeg(file);
  if (end === undefined && damage.length > 0) throw cutShort('the rest of a JPEG image');

  const pixels = upright(stored, exifOf(parts));
  const [profile] = bodiesOf(parts, MARKER.colorProfile, 'ICC_PROFILE\0');
  const warnings = [
    ...damage,
    ...(end === undefined ? ['the JPEG file has no end marker, and may be cut short'] : []),
    ...profileWarnings(profile),
  ];
  const [obstacle] = [
    pixels !== stored && 'to apply its EXIF rotation',
    frame.components.length === 4 && 'to turn CMYK into RGB',
    hasAmbiguousColors(parts, frame) && 'as players would disagree on its colours',
    (damage.length > 0 || hasZeroStep(parts)) && 'as a player may refuse it',
  ].filter((reason) => reason !== false);
  if (obstacle === undefined) return { pixels, warnings, jpeg: { playable: file } };
  return { pixels, warnings: [...warnings, `the JPEG is compressed again, ${obstacle}`], jpeg: {} };
};
