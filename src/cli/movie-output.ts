import { CliError, onFile } from './errors.js';
import type { MovieFile } from './input.js';
import { isSameFile } from './output.js';
import { printError } from './terminal.js';

const BARE_MOVIE = /\.(swf|gfx)$/i;
const WRAPPER_NAME = /\.(exe|swc)$/i;

const warn = (message: string): void => printError(`warning: ${message}`);

/**
 * What to write to `output` for a new SWF file that stands for that of `input`. A projector or an SWC
 * stays one, unless the output is named as a bare movie.
 */
export const outputFor = async (
  paths: { readonly input: string; readonly output: string },
  file: MovieFile,
  swf: Uint8Array,
): Promise<Uint8Array> => {
  const { input, output } = paths;
  const { wrapper } = file;
  if (!wrapper) {
    if (WRAPPER_NAME.test(output)) warn(`${output} is a bare SWF file, whatever its name says`);
    return swf;
  }
  if (BARE_MOVIE.test(output) && !(await isSameFile(input, output))) {
    warn(`${output} is the movie alone, without the ${wrapper.kind} around it`);
    return swf;
  }
  const named = WRAPPER_NAME.exec(output)?.[1]?.toLowerCase();
  if (named === (wrapper.kind === 'SWC' ? 'exe' : 'swc')) {
    throw new CliError(`${output}: the input's ${wrapper.kind} cannot become an .${named} file`);
  }
  if (Buffer.compare(swf, file.swf) === 0) return file.whole;
  return onFile(input, async () => wrapper.around(swf, warn));
};
