import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { Command, Option } from 'commander';
import { LAST_RATIO } from '../../render/art/drawings.js';
import { DEFAULT_RENDER_LIMITS } from '../../render/index.js';
import { CliError, EXIT_TROUBLE, explain } from '../errors.js';
import { jobsFor, type Job } from '../folder-jobs.js';
import { limitOption, parseZoom, wholeNumber, withReadOptions } from '../options.js';
import { inOrder, jobsOption } from '../parallel/in-order.js';
import type { Task } from '../parallel/model.js';
import { startProgress } from '../progress.js';
import { imageFinder } from '../rendering/external-images.js';
import { FORMATS, parseColor, type Format, type RenderFlags } from '../rendering/flags.js';
import { frameChoice } from '../rendering/frames.js';
import { installedRasterizer } from '../rendering/pictures.js';
import { subjectsOf } from '../rendering/subjects.js';
import { fontFinder } from '../rendering/system-fonts.js';
import { renderToFile, renderToSheet } from '../rendering/to-file.js';
import { renderToFolder } from '../rendering/to-folder.js';
import { printError } from '../terminal.js';

/** Taking one of these for the name of a folder would surprise. */
const OTHER_FILE = /^(jpe?g|webp|avif|bmp|tiff?|pdf|mp4|webm|swf|json)$/;

/** Whether `-o` names one file, and the format of the pictures. */
interface Destination {
  readonly isFile: boolean;
  readonly format: Format;
}

const destinationOf = async ({ output, format, sheet }: RenderFlags): Promise<Destination> => {
  const isFolder =
    /[/\\]$/.test(output) || (await stat(output).catch(() => undefined))?.isDirectory();
  const extension = isFolder ? '' : extname(output).slice(1).toLowerCase();
  const named = FORMATS.find(
    (known) => known === (sheet && extension === 'json' ? 'png' : extension),
  );
  const isStream = output === '-' || output === '/dev/stdout';
  if (!named && OTHER_FILE.test(extension)) {
    throw new CliError(`${output}: give a folder, or a file that ends in .${FORMATS.join(', .')}`);
  }
  if (named && format && named !== format && !(named === 'png' && format === 'apng')) {
    throw new CliError(`${output}: its extension does not fit --format ${format}`);
  }
  const chosen = format ?? named ?? 'png';
  if (sheet && (chosen !== 'png' || isStream)) {
    throw new CliError(
      'a sheet is a PNG file with a JSON file beside it: give -o NAME.png, or a folder',
    );
  }
  return { isFile: named !== undefined || isStream, format: chosen };
};

/** Draws what is asked for of one movie. */
export const task: Task<RenderFlags & Destination, Job, void> = async (flags) => {
  const { isFile, format } = flags;
  const isAnimated = flags.sheet || format === 'apng' || format === 'gif';
  const choice = frameChoice(flags.frame ?? (isAnimated ? 'all' : '1'));
  const finders = {
    systemFont: await fontFinder(flags.font),
    externalImage: flags.images === undefined ? undefined : await imageFinder(flags.images),
  };
  const rasterizer = format === 'svg' ? undefined : await installedRasterizer();
  const run = { flags, format, isSeries: choice.isSeries, rasterizer, progress: startProgress() };
  return async (job) => {
    try {
      const subjects = await subjectsOf(job.input, flags, choice, finders);
      if (!isFile) await renderToFolder(job, subjects, run);
      else if (subjects.length === 0)
        throw new CliError('no character that can be drawn has a name');
      else if (flags.sheet) await renderToSheet(job.input, subjects, run);
      else if (subjects.length === 1) await renderToFile(job.input, subjects[0]!, run);
      else
        throw new CliError(
          `there are ${subjects.length} symbols: give -o a folder, or add --sheet`,
        );
    } catch (thrown) {
      run.progress.clear();
      printError(explain(thrown));
      process.exitCode = EXIT_TROUBLE;
    }
  };
};

const render = async (paths: readonly string[], flags: RenderFlags): Promise<void> => {
  const destination = await destinationOf(flags);
  const jobs = await jobsFor(paths, flags.output);
  if (destination.isFile && jobs.length > 1)
    throw new CliError(`there are ${jobs.length} movies: give -o a folder`);
  const drawing = inOrder(['render', task], { ...flags, ...destination }, jobs);
  while (!(await drawing.next()).done);
};

const collect = (value: string, earlier: readonly string[] = []): readonly string[] => [
  ...earlier,
  value,
];

/** `swf-codec render`. */
export const renderCommand = (): Command => {
  const { maxNesting, maxObjects, maxSteps, maxPixels } = DEFAULT_RENDER_LIMITS;
  return withReadOptions(
    new Command('render')
      .description('draw frames, sprites and buttons as SVG, PNG, animated PNG or GIF')
      .argument('<files...>', 'SWF files or folders of them, or - for standard input')
      .requiredOption('-o, --output <path>', `a .${FORMATS.join(', .')} file, or a folder`)
      .option(
        '--symbol <key>',
        'an id, an export name, a class name or all (default: the stage)',
        collect,
      )
      .option('--frame <frames>', 'a number from 1, a label, a range such as 3-8, or all')
      .option('--zoom <z>', 'pixels of the picture to one of the movie (default: 1)', parseZoom)
      .option('--background <colour>', 'as CSS writes it, or none', parseColor)
      .addOption(
        new Option('--format <format>', 'of the files in a folder (default: png)').choices(FORMATS),
      )
      .option('--sheet', 'pack the frames into a sprite sheet, with JSON for PixiJS and Phaser')
      .option('--ignore-stop', "play the symbol's own timeline through its stop()")
      .addOption(
        new Option('--state <state>', 'of a button (default: up)').choices([
          'up',
          'over',
          'down',
          'hitTest',
        ]),
      )
      .option('--ratio <n>', `of a morph, from 0 to ${LAST_RATIO}`, wholeNumber(0, LAST_RATIO))
      .option('--font <[name=]file>', 'a TTF or OTF for a font that the movie lacks', collect)
      .option('--images <dir>', "a folder with a Scaleform movie's images, as PNG, JPEG or BMP")
      .option('--force', 'replace files of the same names in the folder')
      .addOption(jobsOption()),
  )
    .addOption(
      limitOption('--max-nesting <n>', 'nesting of sprites and masks in a picture', maxNesting),
    )
    .addOption(limitOption('--max-objects <n>', 'objects and glyphs in a frame', maxObjects))
    .addOption(
      limitOption('--max-steps <n>', 'objects visited for bounds, or edges in a frame', maxSteps),
    )
    .addOption(limitOption('--max-pixels <n>', 'pixels of a picture', maxPixels))
    .action(render);
};
