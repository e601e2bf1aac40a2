// Extracts every asset of the corpus, and opens each file in Chromium.
import { createHash } from 'node:crypto';
import type { Page } from 'playwright-core';
import { decodeMovie, type Movie } from '../src/index.js';
import {
  bitmapPixels,
  extractAssets,
  type Asset,
  type AssetFile,
} from '../src/media/extract/index.js';
import { BROKEN_ASSETS } from './assets/broken.js';
import { decodedSound, fontLoads, svgFault } from './assets/decoders.js';
import { withPage } from './support/browser.js';
import { corpusFiles } from './support/corpus.js';
import { drawImageFile } from './support/pictures.js';

type Fault = string | undefined;

const PADDING_FRAMES = 3;
// Out of 255. Decoders of JPEG may round differently.
const MEAN_JPEG_ERROR = 1;
// A canvas premultiplies what it holds.
const MEAN_ROUNDING_ERROR = 0.5;

/** What the asset's own tag says, so that the file is not judged by its own account. */
const declared = (movie: Movie, { path }: Asset): Partial<AssetFile> =>
  path.reduce((value: object, step) => Reflect.get(value, step), movie);

/** The mean difference between the channels of two pictures, as they would look on black. */
const meanError = (a: Uint8Array, b: Uint8Array): number => {
  let sum = 0;
  for (let at = 0; at < a.length; at++) {
    const alpha = at | 3;
    sum += Math.abs(
      at === alpha ? a[at]! - b[at]! : (a[at]! * a[alpha]! - b[at]! * b[alpha]!) / 255,
    );
  }
  return sum / a.length;
};

const imageFault = async (
  page: Page,
  movie: Movie,
  asset: Asset,
  file: AssetFile,
): Promise<Fault> => {
  const tag = declared(movie, asset);
  const picture = await drawImageFile(page, file.data).catch(() => undefined);
  if (picture === undefined) return 'it does not open';
  const size = `${tag.width ?? file.width} by ${tag.height ?? file.height}`;
  const found = `${picture.width} by ${picture.height}`;
  if (size !== found) return `it declares ${size} pixels, but has ${found}`;
  const pixels = bitmapPixels(asset.id)(movie);
  if (pixels._tag === 'Left') return `it has no pixels: ${pixels.left.message}`;
  const error = meanError(picture.data, pixels.right.data);
  return error <= (file.mediaType === 'image/jpeg' ? MEAN_JPEG_ERROR : MEAN_ROUNDING_ERROR)
    ? undefined
    : `its pixels are off by ${error} on average`;
};

/** Where an MP3's first frame says that it holds a Xing or Info header instead of sound, or -1. */
const headerAt = (mp3: Uint8Array): number =>
  Buffer.from(mp3.subarray(0, 64))
    .toString('latin1')
    .search(/Xing|Info/);

/** Chromium trims an MP3 as that header says, but a movie counts every frame. */
const withoutHeader = (mp3: Uint8Array, at = headerAt(mp3)): Uint8Array =>
  at < 0 ? mp3 : mp3.slice().fill(0, at, at + 4);

/**
 * How many samples an MP3 may lack, and have to spare. It is whole frames: the samples to skip, the
 * declared ones, and the encoder's padding. A decoder may drop the frame that held the header.
 */
const mp3Leeway = ({ data, rate = 0, skipSamples = 0 }: AssetFile): [number, number] => {
  const frame = rate > 24000 ? 1152 : 576;
  return [headerAt(data) < 0 ? 0 : frame, skipSamples + PADDING_FRAMES * frame];
};

const soundFault = async (page: Page, file: AssetFile, tag: Partial<AssetFile>): Promise<Fault> => {
  const isMp3 = file.mediaType === 'audio/mpeg';
  const sound = await decodedSound(page, isMp3 ? withoutHeader(file.data) : file.data, file.rate!);
  if (sound === undefined) return 'it does not open';
  if (sound.channels !== tag.channels) return `it has ${sound.channels} channels`;
  const count = tag.sampleCount ?? file.sampleCount!;
  const [fewer, more] = isMp3 ? mp3Leeway(file) : [0, 0];
  if (sound.length >= count - fewer && sound.length <= count + more) return undefined;
  return `it declares ${count} samples, but has ${sound.length}`;
};

const faultOf = async (page: Page, movie: Movie, asset: Asset, file: AssetFile): Promise<Fault> => {
  const { mediaType, data } = file;
  if (mediaType === 'image/svg+xml') return svgFault(page, data);
  if (mediaType.startsWith('image/')) return imageFault(page, movie, asset, file);
  if (mediaType.startsWith('audio/')) return soundFault(page, file, declared(movie, asset));
  if (mediaType === 'font/otf' && !(await fontLoads(page, data))) return 'it does not load';
  return undefined;
};

const totals = new Map<string, number>();
const verdicts = new Map<string, Fault>();
const unmet = new Set(Object.keys(BROKEN_ASSETS));
let [passed, failed] = [0, 0];

const faultsOf = async (page: Page, movie: Movie, asset: Asset): Promise<string[]> => {
  if (asset.file._tag === 'Left') return [asset.file.left.message];
  const file = asset.file.right;
  const extension = file.name.split('.').at(-1);
  totals.set(`${asset.kind} .${extension}`, (totals.get(`${asset.kind} .${extension}`) ?? 0) + 1);
  const tag = declared(movie, asset);
  const claims = [tag.width, tag.height, tag.sampleCount, file.sampleCount, tag.channels].join();
  const key = createHash('sha256').update(claims).update(file.data).digest('hex');
  if (!verdicts.has(key)) verdicts.set(key, await faultOf(page, movie, asset, file));
  return [...file.warnings, verdicts.get(key)].filter((fault) => fault !== undefined);
};

await withPage({}, async (page) => {
  for (const { name, bytes } of corpusFiles()) {
    const movie = decodeMovie(bytes);
    if (movie._tag === 'Left') continue;
    for (const asset of extractAssets()(movie.right)) {
      const subject = `${name} ${asset.kind} ${asset.id}`;
      const found = (await faultsOf(page, movie.right, asset)).join('; ');
      const known = BROKEN_ASSETS[subject];
      if (found === '') passed++;
      else if (known?.symptom.test(found)) {
        unmet.delete(subject);
        console.log(`broken ${subject}: ${found} (${known.reason})`);
      } else {
        failed++;
        console.log(`FAILED ${subject}: ${found}`);
      }
    }
  }
});

for (const subject of unmet) console.log(`FAILED ${subject}: listed as broken, but not found so`);
for (const [what, count] of [...totals].sort()) console.log(`${what}: ${count}`);
console.log(`${passed} passed, ${failed + unmet.size} failed`);
process.exitCode = failed + unmet.size > 0 || passed === 0 ? 1 : 0;
