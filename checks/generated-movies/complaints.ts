import { encodeMovie, orThrow, type Movie } from '../../src/index.js';
import type { Ruffle } from '../support/ruffle.js';
import { SIDE } from './exhibits.js';

/** Something that was wrong with a movie in Ruffle. */
export interface Complaint {
  readonly kind: 'parse' | 'image' | 'sound' | 'video' | 'verify' | 'crash' | 'unknown';
  readonly message: string;
}

/** What playing a movie showed. */
export interface Verdict {
  readonly complaints: readonly Complaint[];
  readonly isAudible: boolean;
}

const FAULTS: readonly (readonly [Complaint['kind'], RegExp])[] = [
  ['crash', /panicked/],
  ['verify', /VerifyError/],
  ['image', /register bitmap|render\/src\/utils\.rs/],
  [
    'parse',
    /Error (parsing|running definition tag|reading)|swf\/src\/|tag_utils\.rs|Unknown AVM1 op/,
  ],
  ['sound', /backend\/audio|register sound|Invalid sound|sound stream/],
  ['video', /display_object\/video\.rs/],
];

/** What Ruffle says of forms that the specification allows, or that Flash writes. */
const HARMLESS = [
  // It says so even when the alpha is empty.
  /non-JPEG data with alpha/,
  /PCM sound is unknown endian/,
  /unknown bitmap 65535/,
  // A video that is placed may have no frames, or none yet.
  /Attempted to seek to omitted frame|Video has no decoded frame/,
  // It does not expect the two zero bytes in front of the password.
  /Data remaining in buffer when parsing EnableDebugger /,
];

/** Random scripts fail in many ways as they run, and what they or an import ask for is not there. */
const RUNNING = /core\/src\/avm[12]|navigator\.rs/;

const complaintsIn = (line: string): Complaint[] => {
  if (HARMLESS.some((pattern) => pattern.test(line))) return [];
  const kind = FAULTS.find(([, pattern]) => pattern.test(line))?.[0];
  if (kind) return [{ kind, message: line }];
  return /^\s*ERROR/.test(line) && !RUNNING.test(line) ? [{ kind: 'unknown', message: line }] : [];
};

/** Plays each frame of a movie, with networking off. */
export const judge = async (ruffle: Ruffle, movie: Movie): Promise<Verdict> => {
  const file = orThrow(encodeMovie(movie));
  try {
    const { log, loudest } = await ruffle.play(file, {
      frames: movie.tags.filter(({ type }) => type === 'ShowFrame').length + 1,
      size: { width: SIDE, height: SIDE },
      frameRate: 24,
      maxActions: 20_000,
      listen: true,
      timeout: 60_000,
    });
    return { complaints: [...new Set(log)].flatMap(complaintsIn), isAudible: loudest > 0 };
  } catch (error) {
    return { complaints: [{ kind: 'crash', message: String(error) }], isAudible: false };
  }
};
