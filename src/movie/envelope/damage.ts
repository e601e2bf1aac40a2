import type { DecodeError } from '../../combinators/index.js';
import { codecError } from '../../combinators/internal.js';
import { HEADER_LENGTH, type EnvelopeWire } from './model.js';

/** What was wrong with the compressed stream that a movie was read from, if anything. */
export const streamError = (
  wire: EnvelopeWire | undefined,
  bodyLength = 0,
): DecodeError | undefined => {
  const isCut = wire?.cutStreamLength !== undefined;
  const at = wire?.streamDamagedAt;
  if (!isCut && at === undefined && !wire?.zlibChecksum) return undefined;
  const found = isCut
    ? 'is cut short'
    : at === undefined
      ? 'has a wrong checksum'
      : `is damaged before byte ${Number(at)} of the file`;
  return codecError(
    {
      kind: isCut ? 'truncated' : 'invalid',
      path: [],
      offset: HEADER_LENGTH + bodyLength,
      expected: 'a sound stream',
      found: `one that ${found}`,
    },
    `the compressed stream ${found}`,
  );
};

/** Whether a faulty stream still gave as many bytes as the header declares, and then stopped. */
export const inflatedInFull = ({ streamDamagedAt, fileLength }: EnvelopeWire): boolean =>
  streamDamagedAt === undefined && fileLength === undefined;
