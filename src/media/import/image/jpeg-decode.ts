import { quote } from '../../../combinators/internal.js';
import { refusal } from '../refusal.js';
import { frameOf, MARKER, splitJpeg, surveyScans, type JpegFrame } from './jpeg.js';
import { decompress } from './libjpeg.js';
import type { DecodedImage } from './pixels.js';

// A scan of a few bytes costs a pass over every pixel. Real files have about ten.
const MOST_SCANS = 100;
const FIRST_ARITHMETIC_FRAME = 0xc9;

const unsupportedIn = ({ marker, precision, components }: JpegFrame): string | undefined => {
  if (marker >= FIRST_ARITHMETIC_FRAME)
    return 'an arithmetic-coded one, which players do not read (jpegtran converts it without loss)';
  if (marker > MARKER.progressiveFrame) return 'a lossless or hierarchical one';
  if (precision !== 8) return `${precision} bits`;
  return [1, 3, 4].includes(components.length) ? undefined : `${components.length} channels`;
};

/** Like browsers, it takes 255 for no ink, as Photoshop writes it. */
const cmykToRgba = (data: Uint8Array): void => {
  for (let at = 0; at < data.length; at += 4) {
    const light = data[at + 3]! / 255;
    for (let ink = at; ink < at + 3; ink++) data[ink] = Math.round(data[ink]! * light);
    data[at + 3] = 255;
  }
};

/** Cameras pad their files with zeros before the end marker, and no decoder minds. */
const isAboutPadding = (complaint: string, file: Uint8Array): boolean => {
  const length = /(\d+) extraneous bytes before marker 0xd9/.exec(complaint)?.[1];
  return length !== undefined && file.subarray(-2 - Number(length), -2).every((byte) => byte === 0);
};

/** Decodes a JPEG file whose size has been allowed for. Damage gives what a browser shows, and a warning. */
export const decodeJpeg = (file: Uint8Array): DecodedImage => {
  const parts = splitJpeg(file);
  const frame = frameOf(parts);
  if (frame === undefined) throw refusal('invalid', 'a JPEG image', 'no frame header');
  const unsupported = unsupportedIn(frame);
  if (unsupported !== undefined) {
    throw refusal('unsupported', 'an 8-bit JPEG, baseline or progressive', unsupported);
  }
  const { count } = surveyScans(parts.scans ?? new Uint8Array(0));
  if (count > MOST_SCANS) {
    throw refusal('unsupported', `a JPEG image of at most ${MOST_SCANS} scans`, `${count} scans`);
  }

  const { width, height } = frame;
  const isCmyk = frame.components.length === 4;
  const { data, complaint } = decompress(file, frame, isCmyk ? 'cmyk' : 'rgba');
  if (data === undefined) {
    throw refusal('invalid', 'a JPEG image', `one that cannot be read: ${quote(complaint)}`);
  }
  if (isCmyk) cmykToRgba(data);
  const isSound = complaint === undefined || isAboutPadding(complaint, file);
  const warnings = isSound ? [] : [`the JPEG image is damaged: ${complaint}`];
  return { pixels: { width, height, data }, warnings };
};
