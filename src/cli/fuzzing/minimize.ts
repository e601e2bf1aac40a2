import type { Arbitrary } from 'fast-check';
import type { Case, Failing } from '../../fuzz/loop/model.js';
import type { Hit } from '../../fuzz/loop/search.js';
import { shrink, type Shrunk } from '../../fuzz/loop/shrink.js';
import type { Attempt, Target } from './target.js';
import type { Verdict } from './verdict.js';

/** What bounds the shrinking of one failure, and who watches it. */
export interface Minimizing {
  readonly target: Target;
  shouldStop(): boolean;
  onSmaller(smaller: Failing<Verdict>): void;
}

/**
 * Shrinks a failure. Waiting out the time limit of a hang, or starting a persistent program, at each
 * step is slow. So a quick way is tried first, with a shorter limit and the running process, and its
 * answer is taken only if that file also fails in a fresh process under the full limit.
 */
export const minimize = async (
  cases: Arbitrary<Case>,
  { drawn, failure }: Hit<Verdict>,
  { target, ...watching }: Minimizing,
): Promise<Shrunk<Verdict>> => {
  const shrinkBy = (attempt: Attempt): Promise<Shrunk<Verdict>> =>
    shrink(cases, drawn, failure, { judge: (file) => target.run(file, attempt), ...watching });
  const hasty = failure.outcome === 'hang';
  if (hasty || target.persistent) {
    const quick = await shrinkBy({ hasty });
    const confirmed = await target.run(quick.file, { fresh: true });
    if (confirmed?.signature === failure.signature) return quick;
    // With the run at its end there is no time to confirm it, and it is marked as unfinished.
    if (confirmed === undefined) return { ...quick, complete: false };
  }
  return shrinkBy({ fresh: true });
};
