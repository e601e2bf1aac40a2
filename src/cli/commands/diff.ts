import { Command } from 'commander';
import { formatPath, isBytes, withoutWire } from '../../combinators/index.js';
import { looseJson } from '../../json/form.js';
import { describeRecord } from '../../movie/inspect/describe.js';
import { CliError, EXIT_FOUND } from '../errors.js';
import { readMovie } from '../input.js';
import { withReadOptions, type ReadFlags } from '../options.js';
import { printJson, printLines, styled, type Line } from '../terminal.js';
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
  if (!flags.json) return printLines(found.map(lineOf));
  await printJson(
    found.map(({ before, after }) => ({ before: sideToJson(before), after: sideToJson(after) })),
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
