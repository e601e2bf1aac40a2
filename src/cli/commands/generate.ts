import { Command, Option } from 'commander';
import { PROGRAM_LANGUAGES, type ProgramLanguage } from '../../fuzz/programs/languages.js';
import { withCaseOptions } from '../fuzzing/case-options.js';
import type { GenerateFlags } from '../fuzzing/corpus.js';
import { wholeNumber } from '../options.js';

/** The options that go with `--programs`. All others describe files of another sort. */
const FOR_PROGRAMS_TOO = ['output', 'count', 'withJson', 'seed'];

const withPrograms = (command: Command): Command => {
  const names = command.options.map((option) => option.attributeName());
  return command.addOption(
    new Option('--programs <language>', 'write programs, each with the lines that it must trace')
      .choices(PROGRAM_LANGUAGES)
      .conflicts(names.filter((name) => !FOR_PROGRAMS_TOO.includes(name))),
  );
};

/** `swf-codec generate`. */
export const generateCommand = (): Command =>
  withPrograms(
    withCaseOptions(
      new Command('generate')
        .description('write SWF files and a manifest, as a corpus for a fuzzer or a test suite')
        .requiredOption('-o, --output <folder>', 'where they go; no file there is replaced')
        .option('--count <n>', 'how many files', wholeNumber(1, 1_000_000), 100)
        .option('--with-json', 'write the movie beside each file, as the expected answer'),
    ),
  ).action(async ({ programs, ...flags }: GenerateFlags & { programs?: ProgramLanguage }) =>
    programs === undefined
      ? (await import('../fuzzing/corpus.js')).writeCorpus(flags)
      : (await import('../program-files.js')).writePrograms(programs, flags),
  );
