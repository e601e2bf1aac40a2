import { Command } from 'commander';
import type { Json } from 'fp-ts/lib/Json.js';
import { counted } from '../../combinators/internal.js';
import { looseJson } from '../../json/form.js';
import { movieToJson } from '../../json/movie.js';
import { movieByteMap } from '../../movie/byte-map.js';
import { describeRecord } from '../../movie/inspect/describe.js';
import { CliError, messageOf, orFail } from '../errors.js';
import { inputName, readMovie, readMovieFile } from '../input.js';
import { jsonText } from '../json-text/layout.js';
import {
  fileOptions,
  movieOptions,
  wholeNumber,
  withReadOptions,
  type ReadFlags,
} from '../options.js';
import { writeOutput } from '../output.js';
import { printLines } from '../terminal.js';
import { classLines } from '../views/classes.js';
import { fieldsOf, hexLines, type Field } from '../views/hex.js';

interface Flags extends ReadFlags {
  readonly depth?: number;
  readonly hex?: boolean;
  readonly wire?: boolean;
  readonly json?: boolean;
}

/** How many levels of records are opened, the movie itself included. */
const levelsOf = ({ depth = Infinity }: Flags): number => depth + 1;

/** As in the text, a record that is too deep keeps only its type, and lists do not count. */
const pruned = (json: Json, depth: number): Json => {
  if (typeof json !== 'object' || json === null || depth === Infinity) return json;
  if (Array.isArray(json)) {
    if (depth === 0 && json.length > 0) return counted(json.length, 'item');
    return json.map((item: Json) => pruned(item, depth));
  }
  const kept = Object.entries(json).filter(([key]) => depth > 0 || key === 'type');
  return Object.fromEntries(kept.map(([key, part]) => [key, pruned(part, depth - 1)]));
};

const fieldToJson = ({ path, role, start, end, leaf, value }: Field): Json => ({
  path,
  role,
  start,
  end,
  ...(leaf && { value: looseJson(value) }),
});

const dumpHex = async (path: string, flags: Flags): Promise<void> => {
  const depth = levelsOf(flags);
  const { swf: file } = await readMovieFile(path, flags);
  const map = orFail(inputName(path), movieByteMap(file, fileOptions(flags, file)));
  if (flags.json) await writeOutput('-', jsonText(Array.from(fieldsOf(map, depth), fieldToJson)));
  else await printLines(hexLines(map, depth));
  if (map.error._tag === 'Some') {
    throw new CliError(`${inputName(path)}: ${messageOf(map.error.value)}`);
  }
};

const dumpTree = async (path: string, flags: Flags): Promise<void> => {
  const depth = levelsOf(flags);
  const movie = await readMovie(path, flags);
  const options = movieOptions(flags, movie.scaleform);
  if (flags.json) return writeOutput('-', jsonText(pruned(movieToJson(movie, options), depth)));
  await printLines(describeRecord(movie, { depth, wire: flags.wire }).split('\n'));
  // The classes count as the content of their tags, and the members as that of the classes.
  const members = depth > 2;
  if (depth > 1) await printLines(classLines(movie.tags, ['tags'], { ...options, members }));
};

/** `swf-codec dump`. */
export const dumpCommand = (): Command =>
  withReadOptions(
    new Command('dump')
      .description("print a movie's tree, and its ActionScript 3 classes")
      .argument('<file>', 'an SWF file, or - for standard input')
      .option(
        '--depth <n>',
        'levels of records to open below the movie; 1 is the tags',
        wholeNumber(0),
      )
      .option('--hex', 'show each field beside its bytes, in the inflated file')
      .option('--wire', 'show where the file departs from the default encoding')
      .option('--json', 'print the tree, or with --hex the byte map, as JSON'),
  ).action((path: string, flags: Flags) => (flags.hex ? dumpHex : dumpTree)(path, flags));
