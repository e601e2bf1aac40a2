// This loads fast-check, so it is imported on demand.
import { randomInt } from 'node:crypto';
import { draw } from '../fuzz/loop/draw.js';
import { arbitraryProgram, type ProgramLanguage } from '../fuzz/programs/index.js';
import { movieToJson } from '../json/index.js';
import { encodeMovie } from '../movie/codec.js';
import { orThrow } from '../movie/or-throw.js';
import { MAX_SEED } from './fuzzing/case-options.js';
import type { GenerateFlags } from './fuzzing/corpus.js';
import { writeNumberedFiles } from './numbered-files.js';

/** Writes the programs of a seed, each with its source and the lines that it must trace. */
export const writePrograms = (
  language: ProgramLanguage,
  { count, output, withJson, seed = randomInt(MAX_SEED) }: GenerateFlags,
): Promise<void> => {
  const programs = arbitraryProgram({ languages: [language] });
  return writeNumberedFiles({
    output,
    count,
    noun: 'program',
    head: { seed, mode: 'valid', options: { programs: language } },
    extensions: { file: 'swf', trace: 'txt', source: 'as', ...(withJson && { json: 'json' }) },
    make: (index) => {
      const { movie, trace, source } = draw(programs, seed, index).value;
      const file = orThrow(encodeMovie(movie));
      const json = withJson && `${JSON.stringify(movieToJson(movie), null, 2)}\n`;
      return {
        contents: { file, trace: `${trace.join('\n')}\n`, source, ...(json && { json }) },
        facts: { size: file.length, version: movie.version },
      };
    },
  });
};
