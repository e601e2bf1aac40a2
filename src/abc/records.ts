import { recordsWith } from '../combinators/internal.js';
import { SPECIALIZED } from './specialized.js';

const records = recordsWith(SPECIALIZED);

/** The combinator of that name, with the code that is generated for ABC's records. */
export const struct = records.struct;

/** The combinator of that name, with the code that is generated for ABC's records. */
export const variant = records.variant;
