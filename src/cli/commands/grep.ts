import { Command } from 'commander';
import { CliError, EXIT_TROUBLE, explain } from '../errors.js';
import { findMovies } from '../find-movies.js';
import { inputName, readMovie } from '../input.js';
import { movieOptions, withReadOptions, type ReadFlags } from '../options.js';
import { startProgress } from '../progress.js';
import { print, printError, printJson, printLines, styled, type Line } from '../terminal.js';
import { matchesIn, type Match, type Test } from '../views/matches.js';

interface Flags extends ReadFlags {
  readonly ignoreCase?: boolean;
  readonly regexp?: boolean;
  readonly filesWithMatches?: boolean;
  readonly json?: boolean;
}

/** As for the system's own grep. */
const EXIT_NO_MATCH = 1;
const LONGEST_LINE = 300;

const testOf = (pattern: string, { ignoreCase, regexp }: Flags): Test => {
  const source = regexp ? pattern : pattern.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  try {
    const expression = new RegExp(source, ignoreCase ? 'iu' : 'u');
    return (text) => expression.test(text);
  } catch (thrown) {
    throw new CliError(explain(thrown));
  }
};

const lineOf = (file: string, { name, line, where, text }: Match): Line => [
  styled('cyan', `${file}: ${name}${line === undefined ? '' : `:${line}`}`),
  styled('dim', ` (${where})`),
  `: ${text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}...` : text}`,
];

const grep = async (pattern: string, paths: readonly string[], flags: Flags): Promise<void> => {
  const [test, files, progress] = [
    testOf(pattern, flags),
    await findMovies(paths),
    startProgress(),
  ];
  const all: (Match & { readonly file: string })[] = [];
  let isFound = false;
  const trouble = (message: string): void => {
    progress.clear();
    printError(message);
    process.exitCode = EXIT_TROUBLE;
  };
  for (const [index, path] of files.entries()) {
    const file = inputName(path);
    progress.show(`${index + 1} of ${files.length}: ${file}`);
    try {
      const movie = await readMovie(path, flags);
      const search = matchesIn(movie, movieOptions(flags, movie.scaleform), test, (message) =>
        trouble(`${file}: ${message}`),
      );
      const matches: Match[] = [];
      for (const match of search) if (matches.push(match) && flags.filesWithMatches) break;
      if (matches.length === 0) continue;
      isFound = true;
      progress.clear();
      if (flags.json) for (const match of matches) all.push({ file, ...match });
      else if (flags.filesWithMatches) print(file);
      else await printLines(matches.map((match) => lineOf(file, match)));
    } catch (thrown) {
      trouble(explain(thrown));
    }
  }
  progress.clear();
  if (flags.json) await printJson(all);
  if (!isFound) process.exitCode ||= EXIT_NO_MATCH;
};

/** `swf-codec grep`. */
export const grepCommand = (): Command =>
  withReadOptions(
    new Command('grep')
      .description('find a string or a name in the scripts, texts and symbols of movies')
      .argument('<pattern>', 'the text to find')
      .argument('<paths...>', 'SWF files or folders of them, or - for standard input')
      .option('-i, --ignore-case', 'match letters in either case')
      .option('-E, --regexp', 'take the pattern as a JavaScript regular expression')
      .option('-l, --files-with-matches', 'print only the names of the files')
      .option('--json', 'print the matches as JSON'),
  ).action(grep);
