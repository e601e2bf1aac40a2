import { Command } from 'commander';
import { withCaseOptions } from '../fuzzing/case-options.js';
import type { GenerateFlags } from '../fuzzing/corpus.js';
import { wholeNumber } from '../options.js';

/** `swf-codec generate`. */
export const generateCommand = (): Command =>
  withCaseOptions(
    new Command('generate')
      .description('write SWF files and a manifest, as a corpus for a fuzzer or a test suite')
      .requiredOption('-o, --output <folder>', 'where they go; no file there is replaced')
      .option('--count <n>', 'how many files', wholeNumber(1, 1_000_000), 100)
      .option('--with-json', 'write the movie beside each file, as the expected answer'),
  ).action(async (flags: GenerateFlags) =>
    (await import('../fuzzing/corpus.js')).writeCorpus(flags),
  );
