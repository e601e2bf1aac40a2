import type { SpecializedTable } from '../combinators/core/specialized.js';

/** As the core's table, for ABC's records. It stands apart to stay out of bundles that lack ABC. */
export const SPECIALIZED: SpecializedTable = {};
