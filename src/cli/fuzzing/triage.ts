// Takes each failure from the search to a finding: confirms it, groups it, shrinks it and keeps it.
import type { Case, Failing } from '../../fuzz/loop/model.js';
import type { Hit } from '../../fuzz/loop/search.js';
import { keep, type Finding, type Keeping } from './findings.js';
import { minimize } from './minimize.js';
import type { Target } from './target.js';
import type { Verdict } from './verdict.js';

/** What triage needs from the run. */
export interface TriageOptions extends Omit<Keeping, 'index' | 'confirmed'> {
  readonly target: Target;
  readonly shrinkTimeMs: number;
  readonly abort: AbortSignal;
  onSmaller(smaller: Failing<Verdict>): void;
}

/** The findings of a run so far. */
export interface Triage {
  /** Gives a finding if the failure is of a new kind, and otherwise counts it. */
  add(hit: Hit<Verdict>): Promise<Finding | undefined>;
  findings(): Finding[];
}

/** Whether a program should have done otherwise. It may refuse a broken file. */
export const isFailure = ({ outcome }: Verdict, { fault }: Case): boolean =>
  outcome !== 'accepted' && !(outcome === 'refusal' && fault);

/** Starts with no findings. */
export const startTriage = (options: TriageOptions): Triage => {
  const { target, source, shrinkTimeMs, abort, onSmaller } = options;
  const findings = new Map<string, Finding>();

  const countIfKnown = (group: string): boolean => {
    const known = findings.get(group);
    if (known) known.occurrences++;
    return known !== undefined;
  };

  const addConfirmed = async (hit: Hit<Verdict>): Promise<Finding | undefined> => {
    const group = hit.failure.signature;
    if (countIfKnown(group)) return undefined;
    const deadline = performance.now() + shrinkTimeMs;
    const shouldStop = (): boolean => abort.aborted || performance.now() >= deadline;
    const shrunk = await minimize(source.cases, hit, { target, shouldStop, onSmaller });
    const confirmed = target.persistent ? true : undefined;
    findings.set(group, await keep(shrunk, { ...options, index: hit.index, confirmed }));
    return findings.get(group);
  };

  /** In a group of its own, so that it hides no later failure that one file is enough for. */
  const addUnconfirmed = async (hit: Hit<Verdict>): Promise<Finding | undefined> => {
    const group = `unconfirmed\n${hit.failure.signature}`;
    if (countIfKnown(group)) return undefined;
    const whole = { file: hit.drawn.value, failure: hit.failure, complete: false };
    findings.set(group, await keep(whole, { ...options, index: hit.index, confirmed: false }));
    return findings.get(group);
  };

  return {
    add: async (hit) => {
      if (!target.persistent || findings.has(hit.failure.signature)) return addConfirmed(hit);
      const again = await target.run(hit.drawn.value, { fresh: true });
      const failsAgain = again !== undefined && isFailure(again, hit.drawn.value);
      return failsAgain ? addConfirmed({ ...hit, failure: again }) : addUnconfirmed(hit);
    },
    findings: () => [...findings.values()],
  };
};
