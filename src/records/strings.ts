import { orElse, refine, string, text, type Codec } from '../combinators/index.js';

/** A string whose NUL may be missing if the tag ends there, which players accept. */
export const lastString: Codec<string> = orElse(
  string,
  refine(text, (value) => !value.includes('\0'), 'a string without NUL'),
);
