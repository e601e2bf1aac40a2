import type { Arbitrary, Value } from 'fast-check';
import { adler32 } from '../../movie/envelope/bytes.js';
import type { Case, Failing, Failure, Judge } from './model.js';

/** What shrinking needs from its caller. */
export interface Shrinking<F extends Failure> {
  readonly judge: Judge<F>;
  /** Asked before each try. */
  shouldStop(): boolean;
  onSmaller?(smaller: Failing<F>): void;
}

/** Where shrinking got to. */
export interface Shrunk<F extends Failure> extends Failing<F> {
  /** False if it was stopped while there was more to try. */
  readonly complete: boolean;
}

const fingerprint = (bytes: Uint8Array): string => {
  const fnv = bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5);
  return `${bytes.length} ${fnv} ${adler32(bytes)}`;
};

/**
 * Finds the simplest file that fails with the same signature. fast-check's own runner would take
 * any failure, and so lose a rare one on the way to a common one. No file is tried twice.
 */
export const shrink = async <F extends Failure>(
  cases: Arbitrary<Case>,
  start: Value<Case>,
  failure: F,
  { judge, shouldStop, onSmaller }: Shrinking<F>,
): Promise<Shrunk<F>> => {
  const tried = new Map<string, F | undefined>([[fingerprint(start.value.bytes), failure]]);
  let best: Failing<F> = { file: start.value, failure };
  let candidates = cases.shrink(start.value, start.context);
  for (let next = candidates.next(); !next.done; next = candidates.next()) {
    if (shouldStop()) return { ...best, complete: false };
    const { value: file, context }: Value<Case> = next.value;
    const key = fingerprint(file.bytes);
    if (!tried.has(key)) tried.set(key, await judge(file));
    const found = tried.get(key);
    if (found?.signature !== failure.signature) continue;
    best = { file, failure: found };
    onSmaller?.(best);
    candidates = cases.shrink(file, context);
  }
  return { ...best, complete: !shouldStop() };
};
