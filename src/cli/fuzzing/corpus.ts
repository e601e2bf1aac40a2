import { join } from 'node:path';
import { draw } from '../../fuzz/loop/draw.js';
import type { Case } from '../../fuzz/loop/model.js';
import { CliError } from '../errors.js';
import { startProgress } from '../progress.js';
import { formatCount, formatCounted, print } from '../terminal.js';
import type { CaseFlags } from './case-options.js';
import { checkWritable, openFolder, writeNew } from './new-files.js';
import { openSource } from './source.js';
import { stopAfter } from './stopping.js';

/** The options of `generate`. */
export interface GenerateFlags extends CaseFlags {
  readonly count: number;
  readonly output: string;
  readonly withJson?: boolean;
}

const MANIFEST = 'manifest.json';
const LEAST_DIGITS = 5;

const stemOf = (index: number): string => String(index).padStart(LEAST_DIGITS, '0');

const refuseClashes = (flags: GenerateFlags, present: ReadonlySet<string>): void => {
  const extensions = flags.withJson ? ['swf', 'json'] : ['swf'];
  const clash = [...present].find((name) => {
    const index = Number.parseInt(name, 10);
    const ours = extensions.some((extension) => name === `${stemOf(index)}.${extension}`);
    return name === MANIFEST || (ours && index < flags.count);
  });
  if (clash === undefined) return;
  throw new CliError(`${join(flags.output, clash)} is already there; give another folder`);
};

const describe = ({ bytes, movie, fault }: Case): object => ({
  size: bytes.length,
  version: movie.version,
  compression: movie.compression,
  tags: [...new Set(movie.tags.map(({ type }) => type))],
  fault,
});

/** One line to a file, so that `grep` can choose among them. */
function* manifestText(head: object, lines: readonly string[]): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"files":[\n`;
  for (const [index, line] of lines.entries())
    yield line + (index < lines.length - 1 ? ',\n' : '\n');
  yield ']}\n';
}

/** Writes the files of a seed and their manifest. After a signal, the manifest has those written. */
export const writeCorpus = async (flags: GenerateFlags): Promise<void> => {
  const { count, output, withJson, mode, ...given } = flags;
  await checkWritable(output);
  const { seed, cases, jsonOf, originOf } = await openSource(flags);
  // Options that allow no file should leave no folder behind.
  draw(cases, seed, 0);
  refuseClashes(flags, await openFolder(output));
  const { abort, exitCode } = stopAfter(undefined);
  const progress = startProgress();
  const lines: string[] = [];
  try {
    for (let index = 0; index < count && !abort.aborted; index++) {
      progress.show(`${formatCount(index + 1)}/${formatCount(count)}`);
      const made = draw(cases, seed, index).value;
      const [file, json] = [`${stemOf(index)}.swf`, withJson && `${stemOf(index)}.json`];
      await writeNew(join(output, file), made.bytes);
      if (json) await writeNew(join(output, json), jsonOf(made.movie));
      lines.push(JSON.stringify({ file, json, from: originOf(made.movie), ...describe(made) }));
    }
  } finally {
    progress.clear();
  }
  await writeNew(
    join(output, MANIFEST),
    manifestText({ seed, mode, options: { ...given, seed: undefined } }, lines),
  );
  print(
    `${formatCounted(lines.length, `${mode} file`)} and ${MANIFEST} in ${output} (seed ${seed})`,
  );
  process.exitCode = exitCode();
};
