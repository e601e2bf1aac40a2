import { Command } from 'commander';
import { property } from '../../combinators/internal.js';
import { movieFromJson } from '../../json/movie.js';
import { encodeMovie } from '../../movie/codec.js';
import { orFail } from '../errors.js';
import { inputName, readInput } from '../input.js';
import { parseJson } from '../json-text/parse.js';
import {
  FAST_COMPRESSION_OPTION,
  movieOptions,
  withReadOptions,
  type ReadFlags,
} from '../options.js';
import { refuseToReplaceInput, writeOutput } from '../output.js';

interface Flags extends ReadFlags {
  readonly output: string;
  readonly fastCompression?: boolean;
}

const fromJson = async (path: string, flags: Flags): Promise<void> => {
  await refuseToReplaceInput(path, flags.output);
  const name = inputName(path);
  const json = orFail(name, parseJson(await readInput(path)));
  const options = movieOptions(flags, property(json, 'scaleform') === true);
  const movie = orFail(name, movieFromJson(json, options));
  const file = encodeMovie(movie, { ...options, fastCompression: flags.fastCompression });
  await writeOutput(flags.output, orFail(name, file));
};

/** `swf-codec from-json`. */
export const fromJsonCommand = (): Command =>
  withReadOptions(
    new Command('from-json')
      .description('check a JSON document and write it as an SWF file')
      .argument('<file>', 'JSON in UTF-8 or UTF-16, or - for standard input')
      .requiredOption('-o, --output <file>', 'the SWF file to write, or - for standard output')
      .option(...FAST_COMPRESSION_OPTION),
  ).action(fromJson);
