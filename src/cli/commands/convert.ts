import { Command, Option } from 'commander';
import { encodeMovie } from '../../movie/codec.js';
import { COMPRESSED_SINCE, type Compression } from '../../movie/envelope/index.js';
import type { Movie } from '../../movie/model.js';
import { orFail } from '../errors.js';
import { inputName, openMovie } from '../input.js';
import { outputFor } from '../movie-output.js';
import {
  FAST_COMPRESSION_OPTION,
  movieOptions,
  withReadOptions,
  type ReadFlags,
} from '../options.js';
import { writeOutput } from '../output.js';
import { printError } from '../terminal.js';

interface Flags extends ReadFlags {
  readonly output: string;
  readonly compression: Compression;
  readonly fastCompression?: boolean;
}

const warningsFor = ({ version, wire }: Movie, compression: Compression): readonly string[] => {
  const warnings: string[] = [];
  const first = COMPRESSED_SINCE[compression];
  if (version < first) {
    warnings.push(`players expect ${compression} from SWF ${first}, and this is SWF ${version}`);
  }
  if (compression === 'none' && wire?.afterStream !== undefined) {
    warnings.push('the bytes after the compressed stream are left out');
  }
  return warnings;
};

const convert = async (path: string, flags: Flags): Promise<void> => {
  const { compression, fastCompression, output } = flags;
  const opened = await openMovie(path, flags);
  const { movie } = opened;
  const options = { ...movieOptions(flags, movie.scaleform), fastCompression };
  const file = orFail(inputName(path), encodeMovie({ ...movie, compression }, options));
  await writeOutput(output, await outputFor({ input: path, output }, opened, file));
  for (const warning of warningsFor(movie, compression)) printError(`warning: ${warning}`);
};

/** `swf-codec convert`. */
export const convertCommand = (): Command =>
  withReadOptions(
    new Command('convert')
      .description("change a file's compression, and nothing else")
      .argument('<file>', 'an SWF file, or - for standard input')
      .requiredOption('-o, --output <file>', 'the SWF file to write, or - for standard output')
      .addOption(
        new Option('--compression <kind>', 'of the output')
          .choices(Object.keys(COMPRESSED_SINCE))
          .makeOptionMandatory(),
      )
      .option(...FAST_COMPRESSION_OPTION),
  ).action(convert);
