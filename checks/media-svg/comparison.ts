import type { Picture } from '../support/pictures.js';

/** Two pictures that must match. */
export interface Comparison {
  readonly title: string;
  readonly expected: Picture;
  readonly found: Picture;
  /** A wrong picture, which `found` must not match. */
  readonly control: Picture;
  /** Anything else that went wrong. */
  readonly faults: readonly string[];
}
