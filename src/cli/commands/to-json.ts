import { Command } from 'commander';
import { movieFromJson, movieToJson } from '../../json/movie.js';
import { recoverScripts } from '../../movie/scripts/recover.js';
import { orFail } from '../errors.js';
import { inputName, openMovie } from '../input.js';
import { jsonText } from '../json-text/layout.js';
import { movieOptions, withReadOptions, type ReadFlags } from '../options.js';
import { refuseToReplaceInput, writeOutput } from '../output.js';
import { printError } from '../terminal.js';

interface Flags extends ReadFlags {
  readonly output: string;
  readonly recoverScripts?: boolean;
}

const toJson = async (path: string, flags: Flags): Promise<void> => {
  await refuseToReplaceInput(path, flags.output);
  const { movie: read, wrapper } = await openMovie(path, flags);
  const options = movieOptions(flags, read.scaleform);
  const movie = flags.recoverScripts
    ? orFail(inputName(path), recoverScripts(options)(read))
    : read;
  const json = movieToJson(movie, options);
  // A payload can be too long for a string, and `movieToJson` has no way to say so.
  orFail(`${inputName(path)} does not fit in JSON`, movieFromJson(json, options));
  await writeOutput(flags.output, jsonText(json));
  if (wrapper) printError(`warning: the JSON is the movie alone, without the ${wrapper.kind}`);
};

/** `swf-codec to-json`. */
export const toJsonCommand = (): Command =>
  withReadOptions(
    new Command('to-json')
      .description('write a movie as JSON that loses nothing')
      .argument('<file>', 'an SWF file, or - for standard input')
      .option('-o, --output <file>', 'the JSON file to write, or - for standard output', '-')
      .option('--recover-scripts', 'make obfuscated scripts plain lists, which can be edited'),
  ).action(toJson);
