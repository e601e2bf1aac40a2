import { Command, InvalidArgumentError, Option } from 'commander';
import type { FuzzFlags } from '../fuzzing/campaign.js';
import { numberList, withCaseOptions } from '../fuzzing/case-options.js';
import { wholeNumber } from '../options.js';

const SECONDS_IN: Readonly<Record<string, number>> = { ms: 0.001, s: 1, m: 60, h: 3600 };
// A timer holds 2^31 milliseconds.
const MOST_HOURS = 500;

const duration = (text: string): number => {
  const [, amount, unit = 's'] = /^(\d*\.?\d+)(ms|s|m|h)?$/.exec(text) ?? [];
  const seconds = Number(amount) * SECONDS_IN[unit]!;
  if (seconds > 0 && seconds <= MOST_HOURS * 3600) return seconds;
  throw new InvalidArgumentError(`Expected a time such as 500ms, 30s or 5m, up to ${MOST_HOURS}h.`);
};

const NOTES = `
In the command, {} stands for the file and {json} for the movie that it should
read as. Without {}, the file is on standard input. Times are in seconds, or
end in ms, m or h.

The program accepts a file by exit code 0. It has crashed if it dies of a
signal, exits with 126 or more, or prints the report of an uncaught exception,
a panic or a sanitizer. Any other exit is a refusal, which is a failure unless
the file is broken.

With --persistent, the program reads one path a line from standard input, and
prints one line for each: "ok", "ok JSON" or "refused MESSAGE". An exit is a
crash, and silence a hang. The JSON holds any fields of the movie, as to-json
writes them; one that differs is a misread.

Examples:
  swf-codec fuzz --mode broken --time 5m -- ./my-parser {}
  swf-codec fuzz --persistent -- java -jar my-parser.jar`;

/** `swf-codec fuzz`. */
export const fuzzCommand = (): Command =>
  withCaseOptions(
    new Command('fuzz')
      .description('run a parser on generated files, and shrink each way in which it fails')
      .usage('[options] -- <command...>')
      .argument('<command...>', 'the program and its arguments; no shell is used'),
  )
    .option(
      '--count <n>',
      'stop after so many files (default: 1000, or no end with --time)',
      wholeNumber(1),
    )
    .option('--time <time>', 'stop after so long', duration)
    .option('--timeout <time>', 'a run that takes longer is a hang', duration, 5)
    .addOption(
      new Option('--persistent', 'start the program once, and send it one path a line').conflicts(
        'refusalCodes',
      ),
    )
    .option(
      '--start-timeout <time>',
      'the most that a persistent program takes to start',
      duration,
      60,
    )
    .option('--compare', 'compare the JSON on standard output with the movie')
    .option('--shrink-time <time>', 'the most to spend on shrinking one failure', duration, 60)
    .option('--refusal-codes <list>', 'the only exit codes that are refusals', numberList(1, 255))
    .option('-j, --jobs <n>', 'how many files to run at once', wholeNumber(1, 256), 1)
    .option('-o, --output <folder>', 'where failures go; no file there is replaced', 'findings')
    .option('--json', 'print the totals and the failures as JSON')
    .addHelpText('after', NOTES)
    .action(async (words: readonly string[], flags: FuzzFlags) =>
      (await import('../fuzzing/campaign.js')).runCampaign(words, flags),
    );
