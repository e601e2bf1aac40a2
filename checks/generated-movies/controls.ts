import assert from 'node:assert/strict';
import { createMovie, type Movie, type Tag } from '../../src/index.js';
import type { Complaint } from './complaints.js';
import type { Exhibit } from './exhibits.js';

/** A movie with a fault, and the kind of complaint that it must bring. */
export interface Control extends Exhibit {
  readonly expected: Complaint['kind'];
}

const GET_LOCAL_0 = 0xd0;
const POP = 0x29;
const RETURN_VOID = 0x47;

/** Version 46.16, seven empty pools, and one script with this code. */
// prettier-ignore
const abcOf = (...code: number[]): Uint8Array => Uint8Array.from([
  16, 0, 46, 0, 0, 0, 0, 0, 0, 0, 0,
  1, 0, 0, 0, 0, 0, 0, 1, 0, 0,
  1, 0, 1, 1, 0, 1, code.length, ...code, 0, 0,
]);

const movieOf = (tag: Tag, actionScript3 = false): Movie => {
  const attributes: Tag = {
    type: 'FileAttributes',
    useDirectBlit: false,
    useGpu: false,
    hasMetadata: false,
    actionScript3,
    noCrossDomainCache: false,
    relativeUrls: false,
    useNetwork: false,
  };
  const tags: Tag[] = [attributes, tag, { type: 'ShowFrame' }];
  return { ...createMovie({ version: 10 }), tags };
};

const running = (abc: Uint8Array): Movie =>
  movieOf({ type: 'DoABC', lazy: false, name: '', abc }, true);

const unreadable = (code: number, ...data: number[]): Movie =>
  movieOf({ type: 'Unknown', code, data: Uint8Array.from(data) });

/** An exhibit whose data is overwritten from some byte on. */
const damaged = (exhibits: readonly Exhibit[], kind: string, from: number): Exhibit => {
  const movie = exhibits.find((exhibit) => exhibit.kind === kind)?.movie;
  assert(movie, `The movies must hold a ${kind}.`);
  const tags = movie.tags.map((tag) =>
    'data' in tag && tag.data ? { ...tag, data: Uint8Array.from(tag.data).fill(0, from) } : tag,
  );
  return { kind, movie: { ...movie, tags } };
};

/** A fault of each kind. Those in assets are made from the exhibits of the valid movies. */
export const controlsFrom = (exhibits: readonly Exhibit[]): readonly Control[] => [
  { expected: 'parse', kind: 'cut shape', movie: unreadable(2, 1, 0, 0xff) },
  { expected: 'parse', kind: 'cut placement', movie: unreadable(26, 0xff, 1) },
  { expected: 'parse', kind: 'cut action', movie: unreadable(12, 0x81, 1, 0, 1) },
  { expected: 'verify', kind: 'cut ABC', movie: running(abcOf(RETURN_VOID).slice(0, 15)) },
  { expected: 'verify', kind: 'stack underflow', movie: running(abcOf(POP, RETURN_VOID)) },
  { expected: 'verify', kind: 'method with no end', movie: running(abcOf(GET_LOCAL_0)) },
  ...['JPEG image', 'JPEG image with shared tables', 'PNG image', 'GIF image'].map(
    (kind): Control => ({ expected: 'image', ...damaged(exhibits, kind, 12) }),
  ),
  { expected: 'image', ...damaged(exhibits, 'lossless image', 2) },
  { expected: 'sound', ...damaged(exhibits, 'mp3 sound', 2) },
  { expected: 'sound', ...damaged(exhibits, 'mp3 sound', 6) },
  { expected: 'sound', ...damaged(exhibits, 'mp3 stream', 8) },
  { expected: 'video', ...damaged(exhibits, 'screen video', 8) },
  { expected: 'video', ...damaged(exhibits, 'h263 video', 9) },
];
