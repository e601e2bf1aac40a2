import type { Bytes, Typed } from '../../combinators/index.js';
import type { TagSetOption } from '../../movie/model.js';
import { isSound } from '../extract/library.js';
import type { IdOrName } from '../extract/look-up.js';
import { importSound } from '../import/sound/index.js';
import { replacing, type Replacement } from './replacing.js';

/** Replaces an event sound with a WAV or MP3 file. No other tag changes. */
export const replaceSound = (
  key: IdOrName,
  file: Bytes,
  options?: TagSetOption<Typed, Typed>,
): Replacement =>
  replacing(key, isSound, 'a sound', options, ({ id }) => importSound(file, { id }));
