import { encodeMovie } from '../../movie/codec.js';
import type { DecodeOptions, Movie } from '../../movie/model.js';
import { recoverScripts } from '../../movie/scripts/recover.js';
import { CliError, explain, orFail } from '../errors.js';
import { inputName } from '../input.js';
import { digestOf, movieDigest } from '../manifest.js';
import { outputFor } from '../movie-output.js';
import { movieOptions, parseCharset } from '../options.js';
import { refuseToReplaceInput, writeOutput } from '../output.js';
import { formatCounted, print, printError } from '../terminal.js';
import { applyEdits } from './apply.js';
import { withOldBytes } from './changed-tags.js';
import type { Findings } from './edit.js';
import type { PatchFlags } from './flags.js';
import type { FolderChanges } from './folder-edits.js';
import { inCommandTerms } from './hints.js';
import { openForEdits } from './open.js';
import { changeLine, newFindings } from './report.js';

const warn = (message: string): void => printError(`warning: ${message}`);

/** Notes in the folder what the new movie holds. That is written by now, so a failure is no error. */
const rememberMovie = async (changes: FolderChanges, swf: Uint8Array): Promise<void> => {
  const added = changes.edits.map(({ key, data }) => [key, digestOf(data)] as const);
  const applied = { ...changes.applied, ...Object.fromEntries(added) };
  const { remember } = await import('./records.js');
  await remember(changes.folder, changes.history, { sha256: movieDigest(swf), applied }).catch(
    (thrown) => warn(`${explain(thrown)}; so the folder will not know the patched movie`),
  );
};

const encodePatched = (movie: Movie, options: DecodeOptions): Uint8Array => {
  const encoded = encodeMovie(movie, options);
  if (encoded._tag === 'Right') return encoded.right;
  throw new CliError(
    `the patched movie cannot be written: ${inCommandTerms(encoded.left.message)}`,
  );
};

/** Reads every file and makes every edit, in memory. It throws once it has told all the errors. */
const prepare = async (input: string, pairs: readonly string[], given: PatchFlags) => {
  const source =
    given.from === undefined
      ? undefined
      : {
          folder: given.from,
          manifest: await (await import('./records.js')).readManifest(given.from),
        };
  const stored = source?.manifest.charset;
  const charset = given.charset ?? (stored ? parseCharset(stored) : undefined);

  let errors = 0;
  const error = (message: string): void => {
    errors++;
    printError(message);
  };
  const findings: Findings = { warn, error };
  const { flags, opened, library, named } = await openForEdits(
    input,
    pairs,
    { ...given, charset },
    findings,
  );
  const options = movieOptions(flags, opened.movie.scaleform);
  const inFolder =
    source &&
    (await (
      await import('./folder-edits.js')
    ).changesInFolder(
      {
        ...source,
        input,
        library,
        named,
        force: flags.force,
        movieSha256: movieDigest(opened.swf),
      },
      findings,
    ));
  // A movie that holds an earlier translation no longer has the original words of a PO file.
  const force = flags.force || inFolder?.isPatched;
  const edits = [...(inFolder?.edits ?? []), ...named];
  const start = flags.recoverScripts
    ? orFail(inputName(input), recoverScripts(options)(opened.movie))
    : opened.movie;
  const { movie, changes } = await applyEdits(start, edits, { ...flags, force }, findings);
  if (errors > 0) throw new CliError(`${formatCounted(errors, 'error')}, so nothing is written`);

  const { fastCompression } = flags;
  const isChanged = movie !== start;
  const swf = isChanged
    ? encodePatched(withOldBytes(movie, opened, options), { ...options, fastCompression })
    : opened.swf;
  if (isChanged) newFindings(start, movie, edits, options).forEach(warn);
  const sources = [...named.map(({ path }) => path), ...(inFolder?.paths ?? [])];
  return { opened, library, inFolder, changes, swf, sources };
};

/** Puts files into a movie. Nothing is written unless every one of them can be used. */
export const patch = async (
  input: string,
  pairs: readonly string[],
  flags: PatchFlags,
): Promise<void> => {
  const { output, dryRun } = flags;
  const { opened, library, inFolder, changes, swf, sources } = await prepare(input, pairs, flags);
  const changed = changes.filter((change) => change.changed).length;
  if (output !== undefined) {
    for (const source of sources) await refuseToReplaceInput(source, output);
    const file = await outputFor({ input, output }, opened, swf);
    if (!dryRun) await writeOutput(output, file);
  }
  if (!dryRun && changed > 0 && inFolder) await rememberMovie(inFolder, swf);

  const isPiped = !dryRun && (output === '-' || output === '/dev/stdout');
  const say = isPiped ? printError : print;
  for (const change of changes) say(changeLine(change, library));
  const count = changed === 0 ? 'nothing changed' : formatCounted(changed, 'change');
  const written = `written to ${isPiped ? 'standard output' : output}`;
  say(`${count}; ${dryRun ? 'a dry run, so nothing is written' : written}`);
};
