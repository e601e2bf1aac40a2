import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError, DecodeError, EncodeError, ErrorKind } from '../../combinators/index.js';
import { codecError, counted, left, right, summarize } from '../../combinators/internal.js';
import { HEADER_LENGTH, type Envelope } from './model.js';

/** What a signature says of its file. */
export type Flavour = Pick<Envelope, 'compression' | 'scaleform'>;

const FLAVOURS = new Map<string, Flavour>([
  ['FWS', { compression: 'none', scaleform: false }],
  ['CWS', { compression: 'zlib', scaleform: false }],
  ['ZWS', { compression: 'lzma', scaleform: false }],
  ['GFX', { compression: 'none', scaleform: true }],
  ['CFX', { compression: 'zlib', scaleform: true }],
]);

const SIGNATURES = 'the signature FWS, CWS, ZWS, GFX or CFX';

const hex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

/** Reads the signature, and checks that the rest of the header is there. */
export const readSignature = (file: Uint8Array): Either<DecodeError, Flavour> => {
  const start = file.subarray(0, 3);
  const signature = String.fromCharCode(...start);
  const flavour = FLAVOURS.get(signature);
  if (flavour !== undefined) {
    if (file.length >= HEADER_LENGTH) return right(flavour);
    const expected = `an SWF header of ${HEADER_LENGTH} bytes`;
    const found = counted(file.length, 'byte');
    return left(codecError({ kind: 'truncated', path: [], offset: file.length, expected, found }));
  }

  const isText = /^[ -~]+$/.test(signature);
  const found = file.length === 0 ? 'no bytes' : isText ? summarize(signature) : hex(start);
  const refuse = (kind: ErrorKind, cause: string): Either<DecodeError, never> =>
    left(codecError({ kind, path: [], offset: 0, expected: SIGNATURES, found }, cause));
  if (/^[fcz]WS$/.test(signature)) {
    return refuse('unsupported', `an encrypted Harman AIR file (${found}) cannot be read`);
  }
  if (signature === 'ABC') {
    return refuse('unsupported', `an LZMA file with the signature ${found} cannot be read as SWF`);
  }
  const wrapper = /^MZ/.test(signature)
    ? ' (a program: a projector holds its movie at the end)'
    : /^PK/.test(signature)
      ? ' (a ZIP archive: an SWC holds its movie as library.swf)'
      : '';
  return refuse('invalid', `not an SWF file: expected ${SIGNATURES}, found ${found}${wrapper}`);
};

/** The error for a header field that a user gave. */
export const headerError = (field: keyof Envelope, value: unknown, expected: string): CodecError =>
  codecError({
    kind: value === undefined ? 'missing' : 'invalid',
    path: [field],
    offset: 0,
    expected,
    found: summarize(value),
  });

/** The three letters that open a file. */
export const signatureOf = ({
  compression,
  scaleform = false,
}: Flavour): Either<EncodeError, string> => {
  if (typeof scaleform !== 'boolean') {
    return left(headerError('scaleform', scaleform, 'true or false'));
  }
  for (const [signature, flavour] of FLAVOURS) {
    if (flavour.compression === compression && flavour.scaleform === scaleform) {
      return right(signature);
    }
  }
  const expected = scaleform ? '"none" or "zlib" in a Scaleform file' : '"none", "zlib" or "lzma"';
  return left(headerError('compression', compression, expected));
};
