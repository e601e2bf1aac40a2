import { context, marked, u16, type Codec, type Context } from '../combinators/index.js';

/** The version of the movie around a record. On its own, a record is taken to be of a recent one. */
export const swfVersion: Context<number> = context('swf.version', 43);

/** The mark of the id of a character that a tag defines. */
export const DEFINED_ID = 'definedId';

/** The mark of the id of a character that a tag uses. */
export const USED_ID = 'usedId';

/** The mark of the id of a character that a tag adds to, such as the font of a DefineFontName. */
export const EXTENDED_ID = 'extendedId';

/** The id of a character that this tag defines. Queries and edits find it, in custom tags too. */
export const definedId: Codec<number> = marked(DEFINED_ID, u16);

/** The id of a character that this tag uses. Queries and edits find it, in custom tags too. */
export const usedId: Codec<number> = marked(USED_ID, u16);

/** The id of a character that this tag adds to. The tag is copied and removed with that character. */
export const extendedId: Codec<number> = marked(EXTENDED_ID, u16);
