import { join } from 'node:path';
import { CliError } from './errors.js';
import { checkWritable, openFolder, writeNew } from './fuzzing/new-files.js';
import { stopAfter } from './fuzzing/stopping.js';
import type { Content } from './output.js';
import { startProgress } from './progress.js';
import { formatCount, formatCounted, print } from './terminal.js';

/** A folder of files named `00000.swf`, `00001.swf` and so on, with others beside each. */
export interface NumberedFiles {
  readonly output: string;
  readonly count: number;
  /** What one of them is called in the closing message. */
  readonly noun: string;
  /** The fields of the manifest, before its list of files. */
  readonly head: { readonly seed: number } & Readonly<Record<string, unknown>>;
  /** Each extension, under the key by which the manifest names that file. */
  readonly extensions: Readonly<Record<string, string>>;
  /** The files of one number, under those same keys, and what else the manifest says of them. */
  make(index: number): {
    readonly contents: Readonly<Record<string, Content>>;
    readonly facts: object;
  };
}

const MANIFEST = 'manifest.json';
const LEAST_DIGITS = 5;

const nameOf = (index: number, extension: string): string =>
  `${String(index).padStart(LEAST_DIGITS, '0')}.${extension}`;

const refuseClashes = (files: NumberedFiles, present: ReadonlySet<string>): void => {
  const extensions = Object.values(files.extensions);
  const clash = [...present].find((name) => {
    const index = Number.parseInt(name, 10);
    const ours = extensions.some((extension) => name === nameOf(index, extension));
    return name === MANIFEST || (ours && index < files.count);
  });
  if (clash === undefined) return;
  throw new CliError(`${join(files.output, clash)} is already there; give another folder`);
};

/** One line to a file, so that `grep` can choose among them. */
function* manifestText(head: object, lines: readonly string[]): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"files":[\n`;
  for (const [index, line] of lines.entries())
    yield line + (index < lines.length - 1 ? ',\n' : '\n');
  yield ']}\n';
}

/** Writes the files and their manifest. After a signal, the manifest has those written. */
export const writeNumberedFiles = async (files: NumberedFiles): Promise<void> => {
  const { output, count, noun, head } = files;
  await checkWritable(output);
  refuseClashes(files, await openFolder(output));
  const { abort, exitCode } = stopAfter(undefined);
  const progress = startProgress();
  const lines: string[] = [];
  try {
    for (let index = 0; index < count && !abort.aborted; index++) {
      progress.show(`${formatCount(index + 1)}/${formatCount(count)}`);
      const { contents, facts } = files.make(index);
      const names = Object.entries(files.extensions).map(
        ([key, extension]) => [key, nameOf(index, extension)] as const,
      );
      for (const [key, name] of names) await writeNew(join(output, name), contents[key]!);
      lines.push(JSON.stringify({ ...Object.fromEntries(names), ...facts }));
    }
  } finally {
    progress.clear();
  }
  await writeNew(join(output, MANIFEST), manifestText(head, lines));
  print(`${formatCounted(lines.length, noun)} and ${MANIFEST} in ${output} (seed ${head.seed})`);
  process.exitCode = exitCode();
};
