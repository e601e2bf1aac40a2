/** Bounds on the work of one call. Past one, the answer is a `Left` of kind `limit`. */
export interface Limits {
  /** How deep recursive records may nest: sprites in sprites, functions in functions. */
  readonly maxDepth: number;
  /**
   * How many records may be decoded or encoded. An object or a list item counts as one. In step with
   * what they cost, a few plain numbers such as an edge count as less, and a payload or a record that
   * had to be kept raw as several.
   */
  readonly maxRecords: number;
}

/** The limits that hold unless a call gives others. */
export const DEFAULT_LIMITS: Limits = Object.freeze({ maxDepth: 128, maxRecords: 6_000_000 });
