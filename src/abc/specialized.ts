import type { SpecializedTable } from '../combinators/internal.js';

/** As the core's table, for ABC's records. It stands apart to stay out of bundles that lack ABC. */
export const SPECIALIZED: SpecializedTable = {};
