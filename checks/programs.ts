// Plays generated programs in Ruffle, and compares what they trace with the lines that we computed.
// A program that differs is shrunk and printed. The control is a program with its subtractions
// turned into additions, which must be seen to differ.
//
//   npx tsx checks/programs.ts [COUNT] [SEED]
//
// COUNT is the number of programs in each language: 200 by default.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { decodeAbc, editMethod, encodeAbc } from '../src/abc/index.js';
import { arbitraryProgram, type Program } from '../src/fuzz/index.js';
import { encodeMovie, orThrow, validate, type Movie, type Tag } from '../src/index.js';
import { withRuffle, type Ruffle } from './support/ruffle.js';

const [count = 200, seed = 1] = process.argv.slice(2).map(Number);
const SHRINKING_TIME = 120_000;

const traceOf = async (ruffle: Ruffle, movie: Movie): Promise<readonly string[]> => {
  const size = { width: 8, height: 8 };
  return (await ruffle.play(orThrow(encodeMovie(movie)), { size })).trace;
};

const adding = <A extends { readonly type: string }>(code: readonly A[], type: string): A[] =>
  code.map((item) => (item.type === 'Subtract' ? { ...item, type } : item));

const miscompiled = (tag: Tag): Tag => {
  if (tag.type === 'DoAction' && Array.isArray(tag.actions)) {
    return { ...tag, actions: adding(tag.actions, 'Add2') };
  }
  if (tag.type !== 'DoABC') return tag;
  const abc = orThrow(decodeAbc(tag.abc));
  const edit = editMethod(abc.instances[0]!.initializer, (body) => ({
    ...body,
    code: adding(body.code, 'Add'),
  }));
  return { ...tag, abc: orThrow(encodeAbc(orThrow(edit(abc)))) };
};

/** Whether programs trace their lines. With `change`, a wrong movie is played in place of each. */
const agreement = (ruffle: Ruffle, programs: fc.Arbitrary<Program>, change = (tag: Tag) => tag) =>
  fc.asyncProperty(programs, async ({ movie, trace }) => {
    const played = await traceOf(ruffle, { ...movie, tags: movie.tags.map(change) });
    return validate(movie).length === 0 && isDeepStrictEqual(played, trace);
  });

await withRuffle(async (ruffle) => {
  for (const language of ['avm1', 'avm2'] as const) {
    const programs = arbitraryProgram({ languages: [language] });
    const started = performance.now();
    const run = { seed, numRuns: count };
    const result = await fc.check(agreement(ruffle, programs), { ...run, endOnFailure: true });
    if (result.failed) {
      process.exitCode = 1;
      const { counterexample } = await fc.check(agreement(ruffle, programs), {
        ...run,
        path: result.counterexamplePath ?? '',
        interruptAfterTimeLimit: SHRINKING_TIME,
      });
      const [{ source, trace, movie }] = (counterexample ?? result.counterexample)!;
      console.log(`${language}: program ${result.numRuns} differs. Shrunk, it is:\n\n${source}`);
      console.log({
        expected: trace,
        ruffle: await traceOf(ruffle, movie).catch(String),
        found: validate(movie),
      });
      continue;
    }
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    console.log(`${language}: ${result.numRuns} programs trace their lines, in ${seconds} s.`);

    const control = await fc.check(agreement(ruffle, programs, miscompiled), {
      seed,
      numRuns: 200,
      endOnFailure: true,
    });
    const seen = control.failed && /returning false/.test(String(control.errorInstance));
    console.log(
      `  The control ${seen ? `fails, at program ${control.numRuns}` : 'DOES NOT FAIL'}.`,
    );
    if (!seen) process.exitCode = 1;
  }
});
