import type { DecodeError } from '../../combinators/index.js';
import { codecError } from '../../combinators/internal.js';
import { HEADER_LENGTH, type EnvelopeWire } from './model.js';

/** What can be wrong with a compressed stream. */
export type StreamFault = 'cut' | 'damaged' | 'checksum';

/** The error for a stream that was read up to byte `end` of the file, and gave `bodyLength` bytes. */
export const streamFault = (fault: StreamFault, end: number, bodyLength: number): DecodeError => {
  const found = {
    cut: 'is cut short',
    damaged: `is damaged before byte ${end} of the file`,
    checksum: 'has a wrong checksum',
  }[fault];
  return codecError(
    {
      kind: fault === 'cut' ? 'truncated' : 'invalid',
      path: [],
      offset: HEADER_LENGTH + bodyLength,
      expected: 'a sound stream',
      found: `one that ${found}`,
    },
    `the compressed stream ${found}`,
  );
};

/** What was wrong with the compressed stream that a movie was read from, if anything. */
export const streamError = (
  wire: EnvelopeWire | undefined,
  bodyLength = 0,
): DecodeError | undefined => {
  const isCut = wire?.cutStreamLength !== undefined;
  const at = wire?.streamDamagedAt;
  if (!isCut && at === undefined && !wire?.zlibChecksum) return undefined;
  const fault = isCut ? 'cut' : at === undefined ? 'checksum' : 'damaged';
  return streamFault(fault, Number(at), bodyLength);
};

/** Whether a faulty stream still gave as many bytes as the header declares, and then stopped. */
export const inflatedInFull = ({ streamDamagedAt, fileLength }: EnvelopeWire): boolean =>
  streamDamagedAt === undefined && fileLength === undefined;
