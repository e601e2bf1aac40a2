import { Command } from 'commander';
import { formatPath, isBytes, withoutWire } from '../../combinators/index.js';
import { looseJson } from '../../json/form.js';
import { describeRecord } from '../../movie/inspect/describe.js';
import { CliError, EXIT_FOUND } from '../errors.js';
import { readMovie } from '../input.js';
import { withReadOptions, type ReadFlags } from '../options.js';
import { printJson, printLines, styled, type Line, type Style } from '../terminal.js';
import { codeDifferences } from '../views/code-differences.js';
import { differences, type Difference, type Side } from '../views/differences.js';

interface Flags extends ReadFlags {
  readonly json?: boolean;
  readonly ignoreWire?: boolean;
}

const LONGEST_RECORD = 160;

const brief = (value: unknown): string => {
  const text = describeRecord(value, { depth: 2, width: Infinity, wire: true });
  const whole = typeof value === 'string' || text.length <= LONGEST_RECORD;
  return whole ? text : `${text.slice(0, LONGEST_RECORD)}...`;
};

const whereBytesDiffer = (a: unknown, b: unknown): string => {
  if (!isBytes(a) || !isBytes(b)) return '';
  let offset = 0;
  while (a[offset] === b[offset]) offset++;
  return `, differing from byte ${offset}`;
};

const lineOf = ({ before, after }: Difference): Line => {
  const { path, value } = (before ?? after)!;
  const start = `${formatPath(path)}: ${brief(value)}`;
  if (!before) return [styled('green', `+ ${start}`)];
  if (!after) return [styled('red', `- ${start}`)];
  const change = `${brief(after.value)}${whereBytesDiffer(value, after.value)}`;
  return [styled('yellow', '~'), ` ${start} -> ${change}`];
};

const MARK_STYLES: Readonly<Record<string, Style>> = { '+': 'green', '-': 'red' };

/** A changed block of ActionScript 3 is shown as the lines of its text that differ, if any do. */
const linesOf = (difference: Difference): readonly Line[] => {
  const code = codeDifferences(difference);
  if (code.length === 0) return [lineOf(difference)];
  return code.flatMap(({ owner, lines }) => [
    [styled('yellow', '~'), ` ${formatPath(difference.before!.path)}: ${owner}`],
    ...lines.map((line) => [styled(MARK_STYLES[line[0]!] ?? 'dim', `  ${line}`)]),
  ]);
};

const sideToJson = (side: Side | undefined): unknown =>
  side && { path: side.path, value: looseJson(side.value) };

const diff = async (first: string, second: string, flags: Flags): Promise<void> => {
  if (first === '-' && second === '-') throw new CliError('only one file can be standard input');
  const read = async (path: string): Promise<Side> => {
    const movie = await readMovie(path, flags);
    return { path: [], value: flags.ignoreWire ? withoutWire(movie) : movie };
  };
  const found = [...differences(await read(first), await read(second))];
  if (found.length > 0) process.exitCode = EXIT_FOUND;
  if (!flags.json) return printLines(found.flatMap(linesOf));
  await printJson(
    found.map((difference) => {
      const [{ before, after }, code] = [difference, codeDifferences(difference)];
      return {
        before: sideToJson(before),
        after: sideToJson(after),
        ...(code.length > 0 && { code }),
      };
    }),
  );
};

/** `swf-codec diff`. */
export const diffCommand = (): Command =>
  withReadOptions(
    new Command('diff')
      .description('list the fields in which two movies differ')
      .argument('<before>', 'an SWF file, or - for standard input')
      .argument('<after>', 'another')
      .option('--ignore-wire', 'leave out differences of encoding that change no meaning')
      .option('--json', 'print the differences as JSON'),
  ).action(diff);
