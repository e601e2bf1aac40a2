import type { Either } from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type DecodeError } from '../../combinators/index.js';
import {
  codecError,
  flatMap,
  left,
  map,
  right,
  summarize,
  viewOf,
} from '../../combinators/internal.js';
import { adler32, fieldsOf } from './bytes.js';
import { COMPRESSORS } from './compressors.js';
import { requireData, requireWithin, type Inflation } from './inflation.js';
import { HEADER_LENGTH, type Envelope, type EnvelopeWire } from './model.js';
import { readSignature } from './signature.js';
import { misstated, wireProperty } from './wire.js';

type Header = Omit<Envelope, 'body' | 'wire'>;

interface Opened {
  readonly file: Uint8Array;
  readonly header: Header;
  /** Absent from a file that is not compressed. */
  readonly inflation?: Inflation;
}

const declaredLength = (file: Uint8Array): number => fieldsOf(file).getUint32(4, true);

const open = (bytes: Bytes, maxBytes: number): Either<DecodeError, Opened> => {
  if (!isBytes(bytes)) {
    const found = summarize(bytes);
    return left(
      codecError({ kind: 'invalid', path: [], offset: 0, expected: 'a Uint8Array', found }),
    );
  }
  const file = viewOf(bytes);
  return flatMap(readSignature(file), (flavour): Either<DecodeError, Opened> => {
    const header = { version: file[3]!, ...flavour };
    if (flavour.compression === 'none') return right({ file, header });
    const { name, read } = COMPRESSORS[flavour.compression];
    const declaredBytes = Math.max(declaredLength(file) - HEADER_LENGTH, 0);
    const inflated = requireData(read(file, HEADER_LENGTH, { maxBytes, declaredBytes }), name);
    return map(inflated, (inflation) => ({ file, header, inflation }));
  });
};

const bodyOf = ({ file, inflation }: Opened): Uint8Array =>
  inflation?.data ?? file.subarray(HEADER_LENGTH);

const endingWire = (file: Uint8Array, { ending, end }: Inflation): EnvelopeWire => {
  if (ending === 'whole') return end < file.length ? { afterStream: file.slice(end) } : {};
  if (ending !== 'cut') return { streamDamagedAt: end };
  const stream = file.subarray(HEADER_LENGTH);
  return { cutStreamLength: stream.length, cutStreamChecksum: adler32(stream) };
};

const envelopeOf = (opened: Opened): Envelope => {
  const { file, header, inflation } = opened;
  const body = bodyOf(opened);
  const fileLength = misstated(declaredLength(file), HEADER_LENGTH + body.length);
  const stream = inflation && { ...inflation.wire, ...endingWire(file, inflation) };
  return { ...header, body, ...wireProperty({ fileLength, ...stream }) };
};

/**
 * Reads a file's header and inflates its body, whatever length the header declares. A stream that
 * is cut short or damaged gives what came out of it.
 */
export const openEnvelope = (
  bytes: Bytes,
  maxInflatedBytes: number,
): Either<DecodeError, Envelope> =>
  flatMap(open(bytes, maxInflatedBytes), (opened) =>
    opened.inflation === undefined
      ? right(envelopeOf(opened))
      : map(requireWithin(maxInflatedBytes, 'maxInflatedBytes')(opened.inflation), () =>
          envelopeOf(opened),
        ),
  );

/**
 * Reads a file's header and up to `count` bytes of its body, without inflating the rest. The start
 * of a file is enough. There is no `wire`, which takes the whole file to know.
 */
export const peekEnvelope = (bytes: Bytes, count: number): Either<DecodeError, Envelope> =>
  map(open(bytes, count), (opened) => ({
    ...opened.header,
    body: bodyOf(opened).subarray(0, count),
  }));
