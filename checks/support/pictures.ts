import { decode, encode } from 'fast-png';
import type { Page } from 'playwright-core';

/** Pixels, row by row: red, green, blue and straight alpha. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** Reads what a canvas's `toDataURL()` gave. */
export const pictureOfDataUrl = (url: string): Picture => {
  const { width, height, data, channels } = decode(Buffer.from(url.split(',')[1]!, 'base64'));
  const rgba = new Uint8Array(width * height * 4).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    rgba.set(data.subarray(pixel * channels, (pixel + 1) * channels), pixel * 4);
  }
  return { width, height, data: rgba };
};

/** A picture as a PNG file, to look at. */
export const pngOf = (picture: Picture): Uint8Array => encode(picture, { zlib: { level: 9 } });

/** The four channels of one pixel. */
export const pixelAt = ({ width, data }: Picture, x: number, y: number): number[] => [
  ...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
];

/** How the browser draws an image file (SVG, PNG, JPEG, GIF or BMP), by default at its own size. */
export const drawImageFile = async (
  page: Page,
  file: string | Uint8Array,
  options: { width?: number; height?: number; background?: string } = {},
): Promise<Picture> => {
  const type = typeof file === 'string' ? 'image/svg+xml' : 'application/octet-stream';
  const source = `data:${type};base64,${Buffer.from(file).toString('base64')}`;
  const drawn = await page.evaluate(
    async ({ source, width, height, background }) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const canvas = document.createElement('canvas');
      canvas.width = width ?? image.naturalWidth;
      canvas.height = height ?? image.naturalHeight;
      const context = canvas.getContext('2d')!;
      context.fillStyle = background ?? 'transparent';
      context.fillRect(0, 0, canvas.width, canvas.height);
      context.drawImage(image, 0, 0, canvas.width, canvas.height);
      return canvas.toDataURL();
    },
    { source, ...options },
  );
  return pictureOfDataUrl(drawn);
};

/** The share of pixels, from 0 to 1, in which some channel differs by more than `tolerance`. */
export const differingShare = (a: Picture, b: Picture, tolerance: number): number => {
  if (a.width !== b.width || a.height !== b.height) return 1;
  let differing = 0;
  for (let start = 0; start < a.data.length; start += 4) {
    const differs = (channel: number) =>
      Math.abs(a.data[start + channel]! - b.data[start + channel]!) > tolerance;
    if (differs(0) || differs(1) || differs(2) || differs(3)) differing++;
  }
  return differing / (a.width * a.height);
};
