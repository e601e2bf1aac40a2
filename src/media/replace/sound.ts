import * as E from 'fp-ts/lib/Either.js';
import type { Bytes, Typed } from '../../combinators/index.js';
import { counted } from '../../combinators/internal.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import { asStandard, catalogOf, type Catalog } from '../../movie/walk/catalog.js';
import { tagNodes } from '../../movie/walk/tags.js';
import type { DefineSound } from '../../tags/sounds.js';
import { isSound } from '../extract/library.js';
import type { IdOrName } from '../extract/look-up.js';
import { exactRate } from '../import/sound/audio.js';
import { importSound } from '../import/sound/index.js';
import type { WarningOption } from '../import/warnings.js';
import { replacing, type Replacement } from './replacing.js';

/** In and out points count samples at this rate, whatever that of the sound. */
const POINT_RATE = 44100;

/** How many StartSound tags play only a part of a sound. Their points were chosen for the old one. */
const partialStarts = (sound: DefineSound, movie: Movie<Typed>, catalog: Catalog): number => {
  const end = (sound.sampleCount * POINT_RATE) / exactRate(sound.rate);
  return tagNodes(catalog, movie).filter(({ record }) => {
    const tag = asStandard(catalog, record);
    if (tag?.type !== 'StartSound' || tag.id !== sound.id || tag.info.stop) return false;
    return (tag.info.inPoint ?? 0) > 0 || (tag.info.outPoint ?? end) < end;
  }).length;
};

/** Replaces an event sound with a WAV or MP3 file. No other tag changes. */
export const replaceSound =
  (key: IdOrName, file: Bytes, options?: TagSetOption<Typed, Typed> & WarningOption): Replacement =>
  (movie) =>
    replacing(key, isSound, 'a sound', options, ({ id }) =>
      E.map((sound: DefineSound) => {
        const count = partialStarts(sound, movie, catalogOf(options, movie));
        const tags = counted(count, 'StartSound tag');
        if (count > 0)
          options?.onWarning?.(`only a part will play, by the in or out point of ${tags}`);
        return sound;
      })(importSound(file, { ...options, id })),
    )(movie);
