import type { Arbitrary, Value } from 'fast-check';
import { draw } from './draw.js';
import type { Case, Failure, Judge } from './model.js';

/** What a search needs from its caller. */
export interface Search<F extends Failure> {
  readonly seed: number;
  readonly count: number;
  /** How many files are judged at once. It does not change what is found, or in which order. */
  readonly jobs: number;
  readonly judge: Judge<F>;
  /** Asked between files. */
  shouldStop(): boolean;
}

/** A file on which the parser failed. */
export interface Hit<F extends Failure> {
  /** Its number in the sequence of the seed. */
  readonly index: number;
  readonly drawn: Value<Case>;
  readonly failure: F;
}

/** Judges the files of a seed in order, and gives each that fails. */
export async function* search<F extends Failure>(
  cases: Arbitrary<Case>,
  { seed, count, jobs, judge, shouldStop }: Search<F>,
): AsyncGenerator<Hit<F>> {
  const attempt = async (index: number): Promise<Hit<F> | undefined> => {
    const drawn = draw(cases, seed, index);
    const failure = await judge(drawn.value);
    return failure && { index, drawn, failure };
  };
  for (let first = 0; first < count && !shouldStop(); first += jobs) {
    const length = Math.min(jobs, count - first);
    const hits = await Promise.all(Array.from({ length }, (_, step) => attempt(first + step)));
    for (const hit of hits) if (hit) yield hit;
  }
}
