import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Bytes, Typed } from '../../combinators/index.js';
import { counted } from '../../combinators/internal.js';
import { withValueAt } from '../../movie/edit/paths.js';
import type { TagSetOption } from '../../movie/model.js';
import { catalogOf } from '../../movie/walk/catalog.js';
import type { IdOrName } from '../extract/look-up.js';
import { ofAnyMovie } from '../extract/outcome.js';
import { rateOf, timingOf } from '../extract/sounds/timing.js';
import { attempt } from '../import/refusal.js';
import { exactRate, type Warn } from '../import/sound/audio.js';
import { checkedFrameRate, headOf } from '../import/sound/blocks.js';
import { readAudio } from '../import/sound/read.js';
import { fitted, type Span } from '../import/sound/spans.js';
import type { WarningOption } from '../import/warnings.js';
import { inTagSet, type Replacement } from './replacing.js';
import { findStream, withStream, type StreamPlace } from './sound-stream-place.js';

/** The options of `replaceSoundStream`. */
export interface ReplaceSoundStreamOptions extends TagSetOption<Typed, Typed>, WarningOption {
  /** Which of a timeline's streams, from 1: 2 for `0-stream-2.mp3`. By default, the first with sound. */
  readonly stream?: number;
  /** Whether the new sound pauses where the old one did, as an edited copy should. True by default. */
  readonly keepPauses?: boolean;
}

const spansOf = ({ stream, endFrame }: StreamPlace, keepPauses: boolean): readonly Span[] => {
  const { startFrame, pauses } = timingOf(stream);
  const kept = keepPauses ? pauses : [];
  const rate = stream.head ? exactRate(rateOf(stream.head, stream.blocks)) : 1;
  const starts = [startFrame, ...kept.map(({ frame, frameCount }) => frame + frameCount)];
  return starts.map((frame, index) => ({
    frame,
    frameCount: (starts[index + 1] ?? endFrame) - frame,
    untilSecond: (kept[index]?.sample ?? Infinity) / rate,
  }));
};

const newStream = (
  file: Bytes,
  place: StreamPlace,
  movieFrameRate: number,
  options: ReplaceSoundStreamOptions | undefined,
) => {
  const warn: Warn = (message) => options?.onWarning?.(message);
  const frameRate = checkedFrameRate(movieFrameRate);
  const audio = readAudio(file, warn);
  const spans = spansOf(place, options?.keepPauses ?? true);
  const { blocks, lostSeconds } = fitted(audio, spans, frameRate);
  const head = headOf(audio, frameRate, audio.codec === 'mp3' ? audio.delay : 0);

  const resumed = spans.slice(1).filter(({ frame }) => blocks.has(frame));
  if (resumed.length > 0) {
    const times = counted(resumed.length, 'time');
    warn(`the sound pauses ${times} as the old one did, first until frame ${resumed[0]!.frame}`);
  }
  if (lostSeconds > 0) {
    const lost = `its last ${Number(lostSeconds.toPrecision(3))} s are left out`;
    warn(`the sound is longer than its timeline, which is not extended: ${lost}`);
  }
  const fields = ['codec', 'rate', 'bitsPerSample', 'channels'] as const;
  if (place.rivalHeads.some((rival) => fields.some((field) => rival[field] !== head[field]))) {
    warn('the timeline has a stream in another format too, and some players use one for both');
  }
  return { head, blocks };
};

/**
 * Replaces the sound stream of a sprite, or of the main timeline if the key is 0, with a WAV or MP3 file.
 *
 * It starts at the same frame. Only the stream's head and blocks change, so a sound that outlasts its
 * timeline is cut, with a warning.
 */
export const replaceSoundStream = (
  key: IdOrName,
  file: Bytes,
  options?: ReplaceSoundStreamOptions,
): Replacement =>
  ofAnyMovie(options, (movie) => {
    const catalog = catalogOf(options, movie);
    return E.flatMap(findStream(key, options?.stream, movie, catalog), (place) =>
      pipe(
        attempt('an undamaged sound', () => newStream(file, place, movie.frameRate, options)),
        E.tap(({ head }) => inTagSet(catalog)(head)),
        E.map(({ head, blocks }) =>
          withValueAt(movie, place.path, withStream(place, head, blocks)),
        ),
      ),
    );
  });
