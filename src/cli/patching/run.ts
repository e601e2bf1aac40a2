import { libraryOf } from '../../media/extract/library.js';
import { encodeMovie } from '../../movie/codec.js';
import { CliError, orFail } from '../errors.js';
import { inputName, openMovie } from '../input.js';
import { digestOf, movieDigest } from '../manifest.js';
import { outputFor } from '../movie-output.js';
import { movieOptions, parseCharset } from '../options.js';
import { refuseToReplaceInput, writeOutput } from '../output.js';
import { formatCounted, print, printError } from '../terminal.js';
import { applyEdits } from './apply.js';
import { editsFromArguments } from './arguments.js';
import { checked, type Findings } from './edit.js';
import type { PatchFlags } from './flags.js';
import { changesInFolder, type FolderChanges } from './folder-edits.js';
import { readManifest, remember } from './records.js';
import { changeLine, newFindings } from './report.js';

const warn = (message: string): void => printError(`warning: ${message}`);

/** Notes in the folder what the new movie holds. The movie is written by now, so this cannot fail it. */
const rememberMovie = (folder: string, changes: FolderChanges, swf: Uint8Array) => {
  const added = changes.edits.map(({ key, data }) => [key, digestOf(data)] as const);
  const applied = { ...changes.applied, ...Object.fromEntries(added) };
  const movie = { sha256: movieDigest(swf), applied };
  return checked(
    { error: (message) => warn(`${message}; so the folder will not know the patched movie`), warn },
    async () => [await remember(folder, changes.history, movie)],
  );
};

/** Puts files into a movie. Nothing is written unless every one of them can be used. */
export const patch = async (
  input: string,
  pairs: readonly string[],
  given: PatchFlags,
): Promise<void> => {
  const { from: folder, output, force, dryRun } = given;
  const manifest = folder === undefined ? undefined : await readManifest(folder);
  const charset = given.charset ?? (manifest?.charset ? parseCharset(manifest.charset) : undefined);
  const flags = { ...given, charset };
  const opened = await openMovie(input, flags);
  const options = movieOptions(flags, opened.movie.scaleform);
  const library = libraryOf(opened.movie, { tagSet: options.tagSet });

  let errors = 0;
  const findings: Findings = {
    warn,
    error: (message) => {
      errors++;
      printError(message);
    },
  };
  const named = await editsFromArguments(pairs, flags, library, findings);
  const inFolder =
    folder !== undefined && manifest
      ? await changesInFolder(
          { folder, manifest, input, force, library, named, movieSha256: movieDigest(opened.swf) },
          findings,
        )
      : undefined;
  const edits = [...(inFolder?.edits ?? []), ...named];
  const { movie, changes } = applyEdits(opened.movie, edits, flags, findings);
  if (errors > 0) throw new CliError(`${formatCounted(errors, 'error')}, so nothing is written`);

  const changed = changes.filter((change) => change.changed).length;
  const swf =
    changed === 0
      ? opened.swf
      : orFail(`the patched ${inputName(input)}`, encodeMovie(movie, options));
  if (changed > 0) newFindings(opened.movie, movie, options).forEach(warn);
  if (output !== undefined) {
    const sources = [...named.map(({ path }) => path), ...(inFolder?.paths ?? [])];
    for (const source of sources) await refuseToReplaceInput(source, output);
    const file = await outputFor({ input, output }, opened, swf);
    if (!dryRun) await writeOutput(output, file);
  }
  if (!dryRun && changed > 0 && folder !== undefined && inFolder)
    await rememberMovie(folder, inFolder, swf);

  const say = !dryRun && (output === '-' || output === '/dev/stdout') ? printError : print;
  for (const change of changes) say(changeLine(change, library));
  const count = changed === 0 ? 'nothing changed' : `${formatCounted(changed, 'file')} put in`;
  say(
    `${count}; ${dryRun ? 'a dry run, so nothing is written' : `written to ${output === '-' ? 'standard output' : output}`}`,
  );
};
