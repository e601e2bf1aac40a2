import type { Typed } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { Movie } from '../model.js';
import { requireUnwrapped } from '../unwrapped.js';
import { rect } from './records.js';

/** The version of a movie that is built without one. */
export const DEFAULT_VERSION = 10;

const FIRST_ZLIB_VERSION = 6;

type Advice = 'custom tags go in the type arguments';

/**
 * A movie: by default of version 10, 550 by 400 pixels, at 24 frames a second, with no tags, and
 * compressed with zlib if its version can be. Name custom tags and actions as type arguments.
 */
export const createMovie = <CustomTag extends Typed = never, CustomAction extends Typed = never>({
  version = DEFAULT_VERSION,
  compression = version < FIRST_ZLIB_VERSION ? 'none' : 'zlib',
  frameSize = rect(0, 0, 11000, 8000),
  frameRate = 24,
  tags = [],
  ...others
}: Partial<Movie<Accepted<CustomTag, CustomAction, Advice>['tag']>> = {}): Movie<
  Tag<Given<CustomTag>, Given<CustomAction>>
> => {
  requireUnwrapped(others);
  return { version, compression, frameSize, frameRate, tags, ...others };
};
