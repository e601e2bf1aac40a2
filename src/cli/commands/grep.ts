import { Command } from 'commander';
import { leaveUndecoded, standardTagSet } from '../../tags/tag-set.js';
import { CliError, EXIT_TROUBLE, explain } from '../errors.js';
import { findMovies } from '../find-movies.js';
import { inputName, readMovie } from '../input.js';
import { movieOptions, withReadOptions } from '../options.js';
import { inOrder, jobsOption } from '../parallel/in-order.js';
import type { ManyFilesFlags, Task } from '../parallel/model.js';
import { startProgress } from '../progress.js';
import { print, printError, printJson, printLines, styled, type Line } from '../terminal.js';
import { matchesIn, type Match, type Test } from '../views/matches.js';

interface Flags extends ManyFilesFlags {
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

/** What a search of one file came to. */
interface Search {
  readonly matches: Match[];
  readonly troubles: string[];
}

/** Searches one file. */
export const task: Task<Flags & { readonly pattern: string }, string, Search> = async (given) => {
  const test = testOf(given.pattern, given);
  // Shapes hold no words, and are most of the work of reading a movie.
  const flags = { ...given, tagSet: given.tagSet ?? leaveUndecoded('shapes')(standardTagSet) };
  return async (path) => {
    const { matches, troubles }: Search = { matches: [], troubles: [] };
    try {
      const movie = await readMovie(path, flags);
      const search = matchesIn(movie, movieOptions(flags, movie.scaleform), test, (message) =>
        troubles.push(`${inputName(path)}: ${message}`),
      );
      for (const match of search) if (matches.push(match) && flags.filesWithMatches) break;
      return { matches, troubles };
    } catch (thrown) {
      return { matches: [], troubles: [...troubles, explain(thrown)] };
    }
  };
};

const grep = async (pattern: string, paths: readonly string[], flags: Flags): Promise<void> => {
  const [files, progress] = [await findMovies(paths), startProgress()];
  const all: (Match & { readonly file: string })[] = [];
  let [searched, isFound] = [0, false];
  for await (const [path, search] of inOrder(['grep', task], { ...flags, pattern }, files)) {
    const [file, { matches, troubles }] = [inputName(path), search];
    progress.show(`${++searched} of ${files.length}: ${file}`);
    if (matches.length + troubles.length > 0) progress.clear();
    troubles.forEach(printError);
    if (troubles.length > 0) process.exitCode = EXIT_TROUBLE;
    if (matches.length === 0) continue;
    isFound = true;
    if (flags.json) for (const match of matches) all.push({ file, ...match });
    else if (flags.filesWithMatches) print(file);
    else await printLines(matches.map((match) => lineOf(file, match)));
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
      .option('--json', 'print the matches as JSON')
      .addOption(jobsOption()),
  ).action(grep);
