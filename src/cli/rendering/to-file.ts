import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { property } from '../../combinators/internal.js';
import type { SheetFrame } from '../../render/index.js';
import { CliError } from '../errors.js';
import { inputName } from '../input.js';
import { refuseToReplaceInput, writeOutput } from '../output.js';
import { formatCounted, print, printError } from '../terminal.js';
import { fileOf, sheetFrames, sheetOf } from './pictures.js';
import { begin, reasonOf, reportFailure, type Run } from './run.js';
import type { Subject } from './subjects.js';

const printWarnings = (lead: string, warnings: Iterable<string>, { progress }: Run): void => {
  progress.clear();
  for (const warning of warnings) printError(`warning: ${lead}${warning}`);
};

const failing = <A>(where: string, work: () => A): A => {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof CliError ? thrown : new CliError(`${where}: ${reasonOf(thrown)}`);
  }
};

/** Draws one subject into the file that `-o` names. */
export const renderToFile = async (input: string, subject: Subject, run: Run): Promise<void> => {
  const [{ output }, where] = [run.flags, inputName(input)];
  await refuseToReplaceInput(input, output);
  const [take, easel] = failing(where, () => begin(subject, where, run));
  if (run.format === 'svg' && take.frames.length > 1) {
    throw new CliError(
      `an SVG holds one frame, not ${take.frames.length}: give -o a folder, with --format svg`,
    );
  }
  const content = failing(where, () => fileOf(take, run.format, easel));
  printWarnings('', easel.warnings, run);
  await writeOutput(output, content);
  if (output === '-' || output === '/dev/stdout') return;
  const { width, height, origin } = take.animation;
  const frames = formatCounted(take.frames.length, 'frame');
  print(
    `${output}: ${frames} of ${width} by ${height} pixels, with the origin at ${origin.x}, ${origin.y}`,
  );
};

/** Of a sheet's two files only one was named, so the other is replaced only along with its own twin. */
const refuseToReplaceOther = async (
  pngPath: string,
  jsonPath: string,
  named: string,
): Promise<void> => {
  const other = named === pngPath ? jsonPath : pngPath;
  if ((await readFile(other).catch(() => undefined)) === undefined) return;
  const json: unknown = await readFile(jsonPath, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (property(property(json, 'meta'), 'image') === basename(pngPath)) return;
  throw new CliError(
    `${other}: it is there already; choose another name, or replace it with --force`,
  );
};

/** Packs the frames of some subjects into the sheet that `-o` names, and its JSON beside it. */
export const renderToSheet = async (
  input: string,
  subjects: readonly Subject[],
  run: Run,
): Promise<void> => {
  const [{ output, force }, where] = [run.flags, inputName(input)];
  const [pngPath, jsonPath] = /\.json$/i.test(output)
    ? [output.replace(/json$/i, 'png'), output]
    : [output, output.replace(/png$/i, 'json')];
  for (const path of [pngPath, jsonPath]) await refuseToReplaceInput(input, path);
  if (!force) await refuseToReplaceOther(pngPath, jsonPath, output);
  let count = 0;
  function* frames(): Generator<SheetFrame> {
    for (const subject of subjects) {
      try {
        const [take, easel] = begin(subject, where, run);
        for (const frame of sheetFrames(take, easel)) {
          yield frame;
          count++;
        }
        printWarnings(`${subject.title}: `, easel.warnings, run);
      } catch (thrown) {
        if (subjects.length === 1) throw thrown;
        reportFailure(where, subject, thrown, run);
      }
    }
  }
  const { png, json } = failing(where, () =>
    sheetOf(frames(), basename(pngPath), subjects[0]!.frameRate, run.flags),
  );
  run.progress.clear();
  await writeOutput(pngPath, png);
  await writeOutput(jsonPath, json);
  print(`${formatCounted(count, 'frame')} packed into ${pngPath}, and listed in ${jsonPath}`);
};
