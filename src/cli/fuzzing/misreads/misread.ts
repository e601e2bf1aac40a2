import type { JsonRecord } from 'fp-ts/lib/Json.js';
import { formatPath } from '../../../combinators/index.js';
import { explain } from '../../errors.js';
import type { Verdict } from '../verdict.js';
import { firstDifference } from './difference.js';

/** Judges the JSON that a program printed for a movie. The answer is nothing if it is right. */
export const misreadOf = (
  expected: JsonRecord,
  printed: string,
): Omit<Verdict, 'stderr'> | undefined => {
  const outcome = 'misread';
  let found: unknown;
  try {
    found = JSON.parse(printed);
  } catch (thrown) {
    const summary = `the answer is not JSON: ${explain(thrown)}`;
    return { outcome, summary, signature: outcome, printed };
  }
  const difference = firstDifference(expected, found);
  if (difference === undefined) return undefined;
  const path = formatPath(difference.path);
  const summary = `${path || 'the movie'}: ${difference.cause}`;
  return { outcome, summary, signature: `${outcome}\n${difference.field}`, path, printed };
};
