// The slow work, which the page leaves to a worker that has its own copy of the movie.
import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../../combinators/index.js';
import { encodeMovie } from '../../movie/codec.js';
import { orThrow } from '../../movie/or-throw.js';
import type { Finding } from '../../movie/validate/model.js';
import { validate } from '../../movie/validate/validate.js';
import { decodeInflated, optionsFor, type InflatedFile } from '../model/snapshot.js';
import type { Subject } from '../model/subject.js';
import type { Preview } from './preview.js';
import { previewer } from './previewer.js';

/** A request to the worker. All but `open` are about the movie that was opened last. */
export type Job =
  | { readonly kind: 'open'; readonly file: InflatedFile }
  | { readonly kind: 'preview'; readonly subject: Subject }
  | { readonly kind: 'validate' }
  | { readonly kind: 'save' };

/** The answer to each kind of job. */
export interface JobResults {
  readonly open: undefined;
  readonly preview: Preview;
  readonly validate: readonly Finding[];
  readonly save: Either<CodecError, Uint8Array<ArrayBuffer>>;
}

const opened = (file: InflatedFile) => {
  const movie = orThrow(decodeInflated(file));
  const options = optionsFor(file.settings, movie.scaleform);
  return { movie, options, preview: previewer(movie, options) };
};

/** Makes a function that does jobs, one after another. It throws if no movie could be opened. */
export const jobRunner = (): ((job: Job) => JobResults[Job['kind']]) => {
  let current: ReturnType<typeof opened> | undefined;
  return (job) => {
    if (job.kind === 'open') {
      // A failure must not leave the old movie to be saved in place of the new one.
      current = undefined;
      current = opened(job.file);
      return undefined;
    }
    if (!current) throw new Error('the movie could not be read again');
    const { movie, options, preview } = current;
    if (job.kind === 'preview') return preview(job.subject);
    return job.kind === 'validate'
      ? validate(movie, options)
      : encodeMovie<Typed, Typed>(movie, options);
  };
};
