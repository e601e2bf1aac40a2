/** What a frame's script does, as far as a picture cares. */
export interface ScriptEffect {
  /** It stops its own timeline on every path, and does not start it again. */
  readonly stops: boolean;
  /** It does something else as well. */
  readonly doesMore: boolean;
}

/** Follows the jumps of code that is read from top to bottom. */
export interface ForwardBranches {
  readonly jumpTo: (label: unknown) => void;
  readonly reach: (label: unknown) => void;
  /** Whether some jump goes past the place that has been reached. */
  readonly maySkip: () => boolean;
}

/** The start of a script. */
export const forwardBranches = (): ForwardBranches => {
  const [passed, awaited] = [new Set<unknown>(), new Set<unknown>()];
  return {
    jumpTo: (label) => {
      if (!passed.has(label)) awaited.add(label);
    },
    reach: (label) => {
      passed.add(label);
      awaited.delete(label);
    },
    maySkip: () => awaited.size > 0,
  };
};
