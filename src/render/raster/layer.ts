import { unpremultiply } from '../../media/extract/bitmaps/lossless.js';
import type { RgbaPixels } from '../../media/import/image/pixels.js';
import type { ColorTransform } from '../../records/color.js';
import type { Rect } from '../../records/geometry.js';
import { intersection, roundedOut } from '../geometry.js';
import { CHANNELS, isNoTint } from '../tint.js';

/** A rectangle of a picture: rows of red, green, blue and alpha, the first three multiplied by alpha. */
export interface Layer {
  /** In whole pixels. */
  readonly box: Rect;
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** A layer with nothing on it. */
export const blankLayer = (box: Rect): Layer => {
  const [width, height] = [box.xMax - box.xMin, box.yMax - box.yMin];
  return { box, width, height, data: new Uint8ClampedArray(width * height * 4) };
};

/** The whole pixels of a layer that a box touches. */
export const pixelsIn = (box: Rect, target: Layer): Rect =>
  intersection(roundedOut(box), target.box);

/** A layer's pixels, each as one number. */
export const wordsOf = ({ data }: Layer): Uint32Array => new Uint32Array(data.buffer);

/** A copy of an image, with its top left corner at (0, 0). */
export const layerOfPixels = ({ width, height, data: straight }: RgbaPixels): Layer => {
  const layer = blankLayer({ xMin: 0, xMax: width, yMin: 0, yMax: height });
  const { data } = layer;
  data.set(straight);
  for (let at = 0; at < data.length; at += 4) {
    const share = data[at + 3]! / 255;
    if (share < 1) for (let channel = at; channel < at + 3; channel++) data[channel]! *= share;
  }
  return layer;
};

/** A copy of a layer, with straight alpha. */
export const straightPixels = ({
  width,
  height,
  data,
}: Layer): RgbaPixels<Uint8Array<ArrayBuffer>> => {
  const straight = new Uint8Array(data);
  unpremultiply(straight);
  return { width, height, data: straight };
};

/** Calls `visit` for each row that two layers share, with where it starts in each and its length, in bytes. */
export const eachSharedRow = (
  source: Layer,
  target: Layer,
  visit: (from: number, to: number, length: number) => void,
): void => {
  const { xMin, xMax, yMin, yMax } = intersection(source.box, target.box);
  const startIn = ({ box, width }: Layer, y: number): number =>
    ((y - box.yMin) * width + xMin - box.xMin) * 4;
  for (let y = yMin; y < yMax; y++)
    visit(startIn(source, y), startIn(target, y), (xMax - xMin) * 4);
};

/** Fades each pixel of a layer by the alpha of another layer of the same box. */
export const keepWithin = ({ data }: Layer, { data: coverage }: Layer): void => {
  for (let at = 0; at < data.length; at += 4) {
    const share = coverage[at + 3]! / 255;
    if (share < 1) for (let channel = at; channel < at + 4; channel++) data[channel]! *= share;
  }
};

/** Tints a layer in place. Clear pixels stay clear. */
export const tintLayer = ({ data }: Layer, tint: ColorTransform): void => {
  if (isNoTint(tint)) return;
  const [red, green, blue, alphas] = CHANNELS.map((channel) =>
    Uint8ClampedArray.from(
      { length: 256 },
      (_, value) => value * tint[`${channel}Multiplier`] + tint[`${channel}Offset`],
    ),
  );
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3]!;
    if (alpha === 0) continue;
    const [straighten, share] = [255 / alpha, alphas![alpha]! / 255];
    data[at] = red![Math.min(Math.round(data[at]! * straighten), 255)]! * share;
    data[at + 1] = green![Math.min(Math.round(data[at + 1]! * straighten), 255)]! * share;
    data[at + 2] = blue![Math.min(Math.round(data[at + 2]! * straighten), 255)]! * share;
    data[at + 3] = alphas![alpha]!;
  }
};
