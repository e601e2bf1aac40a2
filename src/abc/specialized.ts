import type { SpecializedTable } from '../combinators/internal.js';

/**
 * The build fills this with generated readers and writers for ABC's records. It is apart from the
 * core's table so that a bundle without ABC does not get them.
 */
export const SPECIALIZED: SpecializedTable = {};
