import type { Job } from '../folder-jobs.js';
import { MANIFEST, manifestText, prepareFolder, type Save } from '../folder.js';
import { inputName } from '../input.js';
import { formatCount, formatCounted, print, printError } from '../terminal.js';
import { fileOf, frameName, sheetFrames, sheetOf, stemOf, type Easel } from './pictures.js';
import { begin, reasonOf, reportFailure, type Run } from './run.js';
import type { Subject, Take } from './subjects.js';

const FORMAT_VERSION = 1;
const MOST_WARNINGS_SHOWN = 10;

/** A file, and what the manifest says of it beyond its take. */
interface Written {
  readonly file: string;
  readonly json?: string;
  readonly frame?: Take['frames'][number];
  readonly frames?: Take['frames'];
}

/** Makes and saves the files of a take, one at a time. */
async function* saveTake(take: Take, easel: Easel, save: Save, run: Run): AsyncGenerator<Written> {
  const { format, isSeries, flags } = run;
  const [stem, { frames }] = [stemOf(take), take];
  if (flags.sheet) {
    const [file, json] = [`${stem}.png`, `${stem}.json`];
    const sheet = sheetOf(sheetFrames(take, easel), file, take.animation.frameRate, flags);
    await save(file, sheet.png);
    await save(json, sheet.json);
    yield { file, json, frames };
  } else if (format === 'apng' || format === 'gif') {
    await save(`${stem}.${format}`, fileOf(take, format, easel));
    yield { file: `${stem}.${format}`, frames };
  } else {
    for (const frame of frames) {
      const file = `${isSeries ? frameName(take, frame) : stem}.${format}`;
      await save(file, fileOf({ ...take, frames: [frame] }, format, easel));
      yield { file, frame };
    }
  }
}

/** Draws some subjects of a movie into a folder, with a manifest. It goes on past one that fails. */
export const renderToFolder = async (
  { input, folder }: Job,
  subjects: readonly Subject[],
  run: Run,
): Promise<void> => {
  const save = await prepareFolder(input, folder, run.flags.force);
  const source = inputName(input);
  const [pictures, failures, warnings] = [
    new Array<object>(),
    new Array<object>(),
    new Set<string>(),
  ];
  for (const [index, subject] of subjects.entries()) {
    try {
      const [take, easel] = begin(subject, `${source} (${index + 1} of ${subjects.length})`, run);
      const { id, width, height, origin, frameRate, frameCount } = take.animation;
      const labels = Array.from(take.animation.labels, ([name, frame]) => ({ name, frame }));
      for await (const written of saveTake(take, easel, save, run)) {
        const details = { id, names: take.names, width, height, origin, frameRate, frameCount };
        pictures.push({ ...written, ...details, labels, warnings: [...easel.warnings] });
        for (const warning of easel.warnings) warnings.add(warning);
        easel.warnings.clear();
      }
    } catch (thrown) {
      reportFailure(source, subject, thrown, run);
      failures.push({ symbol: subject.key, error: reasonOf(thrown) });
    }
  }
  run.progress.clear();
  const { zoom = 1 } = run.flags;
  await save(
    MANIFEST,
    manifestText({ formatVersion: FORMAT_VERSION, source, zoom, pictures, failures }),
  );
  for (const warning of [...warnings].slice(0, MOST_WARNINGS_SHOWN))
    printError(`warning: ${source}: ${warning}`);
  const unshown = warnings.size - MOST_WARNINGS_SHOWN;
  if (unshown > 0) printError(`warning: ${source}: ${formatCount(unshown)} more in ${MANIFEST}`);
  const written = `${formatCounted(pictures.length, 'picture')} written to ${folder}`;
  print(failures.length === 0 ? written : `${written}, ${formatCount(failures.length)} failed`);
};
