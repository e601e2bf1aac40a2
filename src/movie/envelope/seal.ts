import type { Either } from 'fp-ts/lib/Either.js';
import { isBytes, type EncodeError } from '../../combinators/index.js';
import { codecError, flatMap, left, right, viewOf } from '../../combinators/internal.js';
import { adler32, concatenate, fieldsOf } from './bytes.js';
import { COMPRESSORS, type Compressor } from './compressors.js';
import { HEADER_LENGTH, type Envelope, type EnvelopeWire } from './model.js';
import { headerError, signatureOf } from './signature.js';
import { isWithin, MAX_U32, stated } from './wire.js';

const outOfRange = (path: string[], offset: number, value: number, most: number): EncodeError =>
  codecError(
    { kind: 'range', path, offset, expected: `0..${most}`, found: String(value) },
    `${path.length === 0 ? 'a file length of ' : ''}${value} is outside 0..${most}`,
  );

const versionError = (version: unknown): EncodeError =>
  typeof version === 'number' && Number.isInteger(version)
    ? outOfRange(['version'], 3, version, 0xff)
    : headerError('version', version, 'an integer in 0..255');

/** The cut file that `wire` remembers, if `whole` starts with it and it holds all the body. */
const cutAgain = (
  whole: Uint8Array<ArrayBuffer>,
  bodyLength: number,
  { read }: Compressor,
  { cutStreamLength, cutStreamChecksum }: EnvelopeWire,
): Uint8Array<ArrayBuffer> | undefined => {
  if (!isWithin(cutStreamLength, 1, whole.length - HEADER_LENGTH - 1)) return undefined;
  const cut = whole.subarray(0, HEADER_LENGTH + cutStreamLength);
  if (adler32(cut.subarray(HEADER_LENGTH)) !== cutStreamChecksum) return undefined;
  const { data } = read(cut, HEADER_LENGTH, { maxBytes: bodyLength, declaredBytes: bodyLength });
  return data.length === bodyLength ? cut.slice() : undefined;
};

const compressed = (
  file: Uint8Array,
  compressor: Compressor,
  wire: EnvelopeWire,
  fast: boolean,
): Uint8Array<ArrayBuffer> => {
  const body = file.subarray(HEADER_LENGTH);
  const after = isBytes(wire.afterStream) ? [viewOf(wire.afterStream)] : [];
  const stream = compressor.write(body, wire, fast);
  const whole = concatenate([file.subarray(0, HEADER_LENGTH), ...stream, ...after]);
  return cutAgain(whole, body.length, compressor, wire) ?? whole;
};

/**
 * Finishes a file. `file` is 8 spare bytes and then the body, and is given away: it is overwritten,
 * and is itself the result when there is no compression.
 */
export const sealEnvelope = (
  header: Omit<Envelope, 'body'>,
  file: Uint8Array<ArrayBuffer>,
  fast = false,
): Either<EncodeError, Uint8Array<ArrayBuffer>> => {
  const { version, compression } = header;
  if (!isWithin(version, 0, 0xff)) return left(versionError(version));
  if (file.length > MAX_U32) return left(outOfRange([], 4, file.length, MAX_U32));
  const wire = header.wire ?? {};
  return flatMap(signatureOf(header), (signature) => {
    file.set([...Array.from(signature, (letter) => letter.charCodeAt(0)), version]);
    fieldsOf(file).setUint32(4, stated(wire.fileLength, file.length), true);
    if (compression === 'none') return right(file);
    try {
      return right(compressed(file, COMPRESSORS[compression], wire, fast));
    } catch (cause) {
      const found = String(cause);
      const expected = 'enough memory to compress the movie';
      return left(codecError({ kind: 'limit', path: [], offset: HEADER_LENGTH, expected, found }));
    }
  });
};
