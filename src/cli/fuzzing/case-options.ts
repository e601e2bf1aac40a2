// The options that `generate` and `fuzz` share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FAULT_KINDS, type FaultKind } from '../../fuzz/faults/model.js';
import { MODES, type Mode } from '../../fuzz/loop/model.js';
import type { Compression } from '../../movie/envelope/index.js';
import { wholeNumber } from '../options.js';
import { TAG_SET_OPTION } from '../tag-set.js';

/** What `withCaseOptions` adds to a command's options. */
export interface CaseFlags {
  readonly mode: Mode;
  readonly seed?: number;
  readonly from?: readonly string[];
  readonly faults?: readonly FaultKind[];
  readonly tagSet?: string;
  readonly versions?: readonly number[];
  readonly tags?: readonly string[];
  readonly actions?: readonly string[];
  readonly maxTags?: number;
  readonly maxItems?: number;
  readonly disputed?: boolean;
  readonly compression?: readonly Compression[];
}

/** The greatest seed. */
export const MAX_SEED = 0xffff_ffff;

const COMPRESSIONS: readonly Compression[] = ['none', 'zlib', 'lzma'];

const words = (text: string): string[] => text.split(',').map((word) => word.trim());

const someOf =
  <A extends string>(choices: readonly A[]) =>
  (text: string): A[] =>
    words(text).map((word) => {
      const choice = choices.find((known) => known === word);
      if (choice === undefined) throw new InvalidArgumentError(`Use ${choices.join(', ')}.`);
      return choice;
    });

/** Parses a list of numbers and ranges, such as `1,6-10`. */
export const numberList =
  (min: number, max: number) =>
  (text: string): number[] =>
    words(text).flatMap((word) => {
      const [first = min, last = first, ...more] = word.split('-').map(wholeNumber(min, max));
      if (last < first || more.length > 0) throw new InvalidArgumentError('Write a range as 6-10.');
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    });

const ofGenerated = (
  flags: string,
  description: string,
  parse: (text: string) => unknown = () => true,
): Option =>
  new Option(flags, description).argParser(parse).conflicts('from').helpGroup('Generated movies:');

/** Adds the options that choose the files. */
export const withCaseOptions = (command: Command): Command =>
  command
    .addOption(new Option('--mode <mode>', 'the sort of file').choices(MODES).default('valid'))
    .option('--seed <n>', 'makes the same files again (default: random)', wholeNumber(0, MAX_SEED))
    .option(
      '--from <path>',
      'start from this SWF file or folder instead of generated movies; repeatable',
      (path: string, earlier: readonly string[] = []) => [...earlier, path],
    )
    .option('--faults <list>', `in broken files: ${FAULT_KINDS.join(', ')}`, someOf(FAULT_KINDS))
    .option(...TAG_SET_OPTION)
    .addOption(ofGenerated('--versions <list>', 'SWF versions, such as 5,8-10', numberList(1, 255)))
    .addOption(ofGenerated('--tags <list>', 'tags, such as DefineShape,DoAction', words))
    .addOption(ofGenerated('--actions <list>', 'actions, such as Push,Jump', words))
    .addOption(ofGenerated('--max-tags <n>', 'tags in a movie', wholeNumber(0, 10_000)))
    .addOption(ofGenerated('--max-items <n>', 'items in a list', wholeNumber(0, 10_000)))
    .addOption(ofGenerated('--disputed', 'add forms on which readers disagree'))
    .addOption(ofGenerated('--compression <list>', COMPRESSIONS.join(', '), someOf(COMPRESSIONS)));
