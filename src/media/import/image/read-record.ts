import { isRight } from 'fp-ts/lib/Either.js';
import { decodePrefix, type Codec } from '../../../combinators/index.js';
import { refusal, type Source } from '../refusal.js';

/** Reads a record at a place in a file, and tells where it ends. A refusal calls it `what`. */
export const readRecord = <A>(
  codec: Codec<A>,
  { bytes }: Source,
  start: number,
  what: string,
): { readonly value: A; readonly end: number } => {
  const result = decodePrefix(codec)(bytes.subarray(start));
  if (isRight(result)) return { value: result.right.value, end: start + result.right.bits / 8 };
  const { kind, found } = result.left;
  const ending = `the end of the file at byte ${bytes.length}`;
  throw refusal(kind, what, kind === 'truncated' ? ending : found, start);
};
