import { alternatives } from './alternatives.js';
import { code } from './code.js';
import { contexts } from './contexts.js';
import { lists } from './lists.js';
import { primitives } from './primitives.js';
import { records } from './records.js';
import { regions } from './regions.js';

/** For each combinator, some codecs that put it to work. */
export const CASES = {
  ...primitives,
  ...records,
  ...lists,
  ...regions,
  ...alternatives,
  ...contexts,
  ...code,
};
