import { Command } from 'commander';
import type { Finding } from '../../movie/validate/model.js';
import { validate } from '../../movie/validate/validate.js';
import { EXIT_FOUND } from '../errors.js';
import { readMovie } from '../input.js';
import { movieOptions, withReadOptions, type ReadFlags } from '../options.js';
import { formatCounted, print, printJson, printLines, styled, type Line } from '../terminal.js';

interface Flags extends ReadFlags {
  readonly json?: boolean;
  readonly errorsOnly?: boolean;
}

const lineOf = ({ severity, message, code, rule }: Finding): Line => [
  styled(severity === 'error' ? 'red' : 'yellow', severity),
  ` ${message} `,
  styled('dim', rule === undefined ? `[${code}]` : `[${code}: ${rule}]`),
];

const report = async (path: string, flags: Flags): Promise<void> => {
  const movie = await readMovie(path, flags);
  const all = validate(movie, movieOptions(flags, movie.scaleform));
  const errors = all.filter(({ severity }) => severity === 'error');
  const findings = flags.errorsOnly ? errors : all;
  if (findings.length > 0) process.exitCode = EXIT_FOUND;
  if (flags.json) return printJson(findings);
  await printLines(findings.map(lineOf));
  const warnings = formatCounted(all.length - errors.length, 'warning');
  print(`${formatCounted(errors.length, 'error')}, ${warnings}`);
};

/** `swf-codec validate`. */
export const validateCommand = (): Command =>
  withReadOptions(
    new Command('validate')
      .description('list what will not play as meant')
      .argument('<file>', 'an SWF file, or - for standard input')
      .option('--errors-only', 'neither list warnings nor fail on them')
      .option('--json', 'print the findings as JSON'),
  ).action(report);
