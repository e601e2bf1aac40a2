import { marked, u16, type Codec } from '../combinators/index.js';

/** The start of the mark of an index that a tag defines. The name of its table follows. */
export const DEFINED_INDEX = 'definedIndex:';

/** The start of the mark of an index that a tag uses. */
export const USED_INDEX = 'usedIndex:';

/**
 * The number of something that this tag defines and that is not a character, such as an atlas.
 * Each `table` has its own numbering, and its name shows in messages.
 */
export const definedIndex = (table: string): Codec<number> => marked(DEFINED_INDEX + table, u16);

/** A number that a `definedIndex` of the same table defines. A copy of this tag brings that one. */
export const usedIndex = (table: string): Codec<number> => marked(USED_INDEX + table, u16);
