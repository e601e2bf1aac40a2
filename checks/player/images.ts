import { layer, picture, translate } from '../../src/draw/index.js';
import { importImage } from '../../src/media/import/index.js';
import { differingShare, pictureOfDataUrl, type Picture } from '../support/pictures.js';
import { must, swf, type Bench } from './proof.js';

const BACKGROUND = '#3c8';
const COLUMNS = 8;

/** Blending rounds once, narrowing 16 bits rounds again, and two JPEG decoders differ by more. */
const levelsFor = (name: string): number => {
  if (name.endsWith('.jpg')) return 4;
  return name.endsWith('16.png') ? 2 : 1;
};

const crop = ({ width, data }: Picture, x: number, y: number, size: Omit<Picture, 'data'>) => {
  const rows = Array.from({ length: size.height }, (_, row) => ((y + row) * width + x) * 4);
  return {
    ...size,
    data: Buffer.concat(rows.map((start) => data.subarray(start, start + size.width * 4))),
  };
};

/** Chromium's own decoding of a file, without the gamma and profiles that SWF has no place for. */
const decodedByBrowser = async ({ ruffle }: Bench, bytes: Buffer): Promise<Picture> =>
  pictureOfDataUrl(
    await ruffle.blankPage.evaluate(
      async ([base64, background]) => {
        const file = await (await fetch(`data:;base64,${base64}`)).blob();
        const image = await createImageBitmap(file, { colorSpaceConversion: 'none' });
        const { width, height } = image;
        const canvas = Object.assign(document.createElement('canvas'), { width, height });
        const context = canvas.getContext('2d')!;
        context.fillStyle = background;
        context.fillRect(0, 0, width, height);
        context.drawImage(image, 0, 0);
        return canvas.toDataURL();
      },
      [bytes.toString('base64'), BACKGROUND] as const,
    ),
  );

const proveSheet = async (bench: Bench, kind: string): Promise<void> => {
  const files = bench.samples(kind);
  const references: Picture[] = [];
  for (const { bytes } of files) references.push(await decodedByBrowser(bench, bytes));
  const cell = {
    width: Math.max(...references.map(({ width }) => width)) + 2,
    height: Math.max(...references.map(({ height }) => height)) + 2,
  };
  const corner = (index: number) =>
    [(index % COLUMNS) * cell.width, Math.floor(index / COLUMNS) * cell.height] as const;

  const differing = async (shift: number): Promise<string[]> => {
    const layers = files.map(({ bytes }, index) =>
      layer(picture(must(importImage(bytes))), {
        matrix: translate(corner(index)[0] + shift, corner(index)[1]),
      }),
    );
    const width = cell.width * Math.min(files.length, COLUMNS);
    const height = cell.height * Math.ceil(files.length / COLUMNS);
    // Ruffle's canvas renderer multiplies translucent pixels by their alpha a second time.
    const played = await bench.ruffle.play(swf({ width, height, background: BACKGROUND, layers }), {
      renderer: 'wgpu-webgl',
    });
    if (shift === 0) bench.keep(`${kind} images`, played.picture);
    return files
      .map(({ name }) => name)
      .filter((name, index) => {
        const shown = crop(played.picture, ...corner(index), cell);
        const reference = references[index]!;
        return differingShare(crop(shown, 0, 0, reference), reference, levelsFor(name)) > 0;
      });
  };

  const [wrong, shifted] = [await differing(0), await differing(1)];
  bench.record(
    `${kind} images`,
    files.length > 0 && wrong.length === 0 && shifted.length === files.length,
    `${files.length - wrong.length} of ${files.length} match in every pixel, ` +
      `${files.length - shifted.length} when moved by one ${wrong.join(' ')}`,
  );
};

/** Every sample image, imported and drawn by Ruffle, has the pixels that Chromium decodes. */
export const images = async (bench: Bench): Promise<void> => {
  for (const kind of ['png', 'bmp', 'jpeg']) await proveSheet(bench, kind);
};
