import { isLeft, type Either } from 'fp-ts/lib/Either.js';
import * as swf from '../../src/index.js';
import { differingShare, type Picture } from '../support/pictures.js';
import type { Ruffle } from '../support/ruffle.js';

/** A real movie. */
export interface Sample {
  readonly name: string;
  readonly movie: swf.Movie;
}

/** One edit of one movie. */
export interface Trial {
  readonly name: string;
  readonly before: swf.Movie;
  /** It must look as `before` does. */
  readonly after: swf.Movie;
  /** The same edit done wrong. It must not. */
  readonly control: swf.Movie;
}

/** The value of a result that has no reason to be a `Left`. */
export const valueOf = <A>(result: Either<swf.CodecError, A>): A => {
  if (isLeft(result)) throw new Error(result.left.message);
  return result.right;
};

/** Whether a tag belongs to a character, as opposed to a timeline or the file. */
export const isDefinition = (tag: swf.Tag): boolean =>
  tag.type === 'JPEGTables' || (tag.type.startsWith('Define') && 'id' in tag);

/** How many frames of each movie are played. */
export const FRAMES = 4;

const PLAY = { frames: FRAMES, size: { width: 400, height: 300 }, timeout: 20_000 };

const LEAST_INK = 100;
const RETRIES = 4;

const isBlank = ({ data }: Picture): boolean => {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  const counts = new Map<number, number>();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  // The two commonest colours are the stage and the margin around it. The rest is drawing.
  const [stage = 0, margin = 0] = [...counts.values()].sort((a, b) => b - a);
  return pixels.length - stage - margin < LEAST_INK;
};

/**
 * Plays trials until `wanted` of them count, and gives the failures. A trial counts only if its
 * control, a wrong edit of the same movie, does look different.
 */
export const judge = (
  ruffle: Ruffle,
): ((title: string, wanted: number, trials: Iterable<Trial>) => Promise<readonly string[]>) => {
  const play = async (movie: swf.Movie): Promise<Picture> =>
    (await ruffle.play(valueOf(swf.encodeMovie({ ...movie, compression: 'none' })), PLAY)).picture;
  const originals = new WeakMap<swf.Movie, Picture | undefined>();
  const original = async (movie: swf.Movie): Promise<Picture | undefined> => {
    if (!originals.has(movie)) {
      const picture = await play(movie).catch(() => undefined);
      originals.set(movie, picture && !isBlank(picture) ? picture : undefined);
    }
    return originals.get(movie);
  };

  return async (title, wanted, trials) => {
    const failures: string[] = [];
    const started = performance.now();
    const counts = { proved: 0, blank: 0, unsteady: 0, blind: 0 };
    for (const { name, before, after, control } of trials) {
      const expected = await original(before);
      const differs = async (movie: swf.Movie) =>
        differingShare(expected!, await play(movie), 0) > 0;
      // A movie that waits on a request shows more or less of itself from one run to the next.
      const isUnsteady = async (): Promise<boolean> => {
        for (let retry = 0; retry < RETRIES; retry++) {
          if ((await differs(before)) || !(await differs(after))) return true;
        }
        return false;
      };
      if (!expected) counts.blank++;
      else if (!(await differs(after)))
        counts[(await differs(control).catch(() => false)) ? 'proved' : 'blind']++;
      else if (await isUnsteady()) counts.unsteady++;
      else failures.push(`${title}: ${name} has another picture`);
      if (counts.proved === wanted) break;
    }
    console.log(
      `${title}: ${counts.proved} the same with a control that differs, ${counts.blind} the same ` +
        `with one that does not; passed over ${counts.blank} blank and ${counts.unsteady} unsteady ` +
        `(${Math.round((performance.now() - started) / 1000)} s)`,
    );
    if (counts.proved < wanted) failures.push(`${title}: only ${counts.proved} of ${wanted} files`);
    return failures;
  };
};
