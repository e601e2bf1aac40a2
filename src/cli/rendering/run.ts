import { CodecException } from '../../movie/or-throw.js';
import type { Rasterizer } from '../../render/index.js';
import { CliError, EXIT_FOUND, EXIT_TROUBLE, explain, messageOf } from '../errors.js';
import type { Progress } from '../progress.js';
import { printError } from '../terminal.js';
import type { Format, RenderFlags } from './flags.js';
import { warnOfStop, type Easel } from './pictures.js';
import type { Subject, Take } from './subjects.js';

/** What holds for one run of the command. */
export interface Run {
  readonly flags: RenderFlags;
  readonly format: Format;
  /** `--frame` is a range or `all`. */
  readonly isSeries: boolean;
  readonly rasterizer: Rasterizer | undefined;
  readonly progress: Progress;
}

/** Measures a subject, and sets up for drawing it. `where` leads the line that shows progress. */
export const begin = (
  subject: Subject,
  where: string,
  { flags, rasterizer, progress }: Run,
): readonly [Take, Easel] => {
  progress.show(`${where}: ${subject.title}`);
  const take = subject.open();
  const onFrame: Easel['onFrame'] = (frame) =>
    progress.show(`${where}: ${subject.title}, frame ${frame} of ${take.frames.at(-1)}`);
  const easel = { rasterizer, warnings: new Set<string>(), onFrame };
  if (!flags.ignoreStop) warnOfStop(take, easel);
  return [take, easel];
};

/** Why a picture could not be made or written. */
export const reasonOf = (thrown: unknown): string =>
  thrown instanceof CodecException ? messageOf(thrown) : explain(thrown);

/** Tells of a subject that failed, for a command that goes on with the next. */
export const reportFailure = (
  where: string,
  { title }: Subject,
  thrown: unknown,
  { progress }: Run,
): void => {
  progress.clear();
  printError(`${where}: ${title} was not drawn: ${reasonOf(thrown)}`);
  process.exitCode = thrown instanceof CliError ? EXIT_TROUBLE : process.exitCode || EXIT_FOUND;
};
