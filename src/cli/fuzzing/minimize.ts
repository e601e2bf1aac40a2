import type { Arbitrary } from 'fast-check';
import type { Case, Failing } from '../../fuzz/loop/model.js';
import type { Hit } from '../../fuzz/loop/search.js';
import { shrink, type Shrunk } from '../../fuzz/loop/shrink.js';
import type { Target } from './target.js';
import type { Verdict } from './verdict.js';

/** What bounds the shrinking of one failure, and who watches it. */
export interface Minimizing {
  readonly target: Target;
  shouldStop(): boolean;
  onSmaller(smaller: Failing<Verdict>): void;
}

/**
 * Shrinks a failure. Each step towards the smallest hang waits out the time limit, so a shorter
 * limit is tried first, and its answer is taken only if that file hangs under the full one too.
 */
export const minimize = async (
  cases: Arbitrary<Case>,
  { drawn, failure }: Hit<Verdict>,
  { target, ...watching }: Minimizing,
): Promise<Shrunk<Verdict>> => {
  if (failure.outcome === 'hang') {
    const judge = (file: Case): Promise<Verdict | undefined> =>
      target.run(file, target.hastyTimeoutMs());
    const hasty = await shrink(cases, drawn, failure, { judge, ...watching });
    const confirmed = await target.run(hasty.file);
    if (confirmed?.outcome === 'hang') return hasty;
    // With the run at its end there is no time to confirm it, and it is marked as unfinished.
    if (confirmed === undefined) return { ...hasty, complete: false };
  }
  return shrink(cases, drawn, failure, { judge: (file) => target.run(file), ...watching });
};
