import { draw } from '../../fuzz/loop/draw.js';
import type { Case } from '../../fuzz/loop/model.js';
import { writeNumberedFiles } from '../numbered-files.js';
import type { CaseFlags } from './case-options.js';
import { checkWritable } from './new-files.js';
import { openSource } from './source.js';

/** The options of `generate`. */
export interface GenerateFlags extends CaseFlags {
  readonly count: number;
  readonly output: string;
  readonly withJson?: boolean;
}

const describe = ({ bytes, movie, fault }: Case): object => ({
  size: bytes.length,
  version: movie.version,
  compression: movie.compression,
  tags: [...new Set(movie.tags.map(({ type }) => type))],
  fault,
});

/** Writes the files of a seed and their manifest. */
export const writeCorpus = async (flags: GenerateFlags): Promise<void> => {
  const { count, output, withJson, mode, ...given } = flags;
  await checkWritable(output);
  const { seed, cases, jsonOf, originOf } = await openSource(flags);
  // Options that allow no file should leave no folder behind.
  draw(cases, seed, 0);
  await writeNumberedFiles({
    output,
    count,
    noun: `${mode} file`,
    head: { seed, mode, options: { ...given, seed: undefined } },
    extensions: { file: 'swf', ...(withJson && { json: 'json' }) },
    make: (index) => {
      const made = draw(cases, seed, index).value;
      return {
        contents: { file: made.bytes, ...(withJson && { json: jsonOf(made.movie) }) },
        facts: { from: originOf(made.movie), ...describe(made) },
      };
    },
  });
};
