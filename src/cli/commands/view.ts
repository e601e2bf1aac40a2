import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { pageWith } from '../../inspector/embedded.js';
import { decodeFile, readMovieFile } from '../input.js';
import { movieOptions, withReadOptions, type ReadFlags } from '../options.js';
import { refuseToReplaceInput, writeOutput } from '../output.js';

interface Flags extends ReadFlags {
  readonly output: string;
}

/** Found from the package's root, since the build may move this module. */
const pagePath = (): string =>
  join(
    createRequire(import.meta.url).resolve('swf-codec/package.json'),
    '../dist/inspector/page.html',
  );

const view = async (path: string, flags: Flags): Promise<void> => {
  await refuseToReplaceInput(path, flags.output);
  // A file that the page could not open is refused here.
  const { swf, wrapper } = decodeFile(path, await readMovieFile(path, flags), flags);
  const { charset, codePage, limits } = movieOptions(flags, false);
  const embedded = {
    name: path === '-' ? 'movie.swf' : basename(path) + (wrapper ? '.swf' : ''),
    base64: Buffer.from(swf).toString('base64'),
    settings: { charset, codePage, limits },
  };
  await writeOutput(flags.output, pageWith(await readFile(pagePath(), 'utf8'), embedded));
};

/** `swf-codec view`. */
export const viewCommand = (): Command => {
  const command: Command = new Command('view')
    .description('write a web page in which to look inside a movie and edit it')
    .argument('<file>', 'an SWF file, or - for standard input')
    .requiredOption('-o, --output <file>', 'the HTML file to write, or - for standard output')
    .on('option:tag-set', () =>
      command.error('error: the page cannot run --tag-set; it shows custom tags as Unknown'),
    );
  const tagSet = withReadOptions(command).options.find(({ long }) => long === '--tag-set');
  tagSet?.hideHelp();
  return command.action(view);
};
