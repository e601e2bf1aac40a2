import * as E from 'fp-ts/lib/Either.js';
import { openEnvelope, sealEnvelope } from '../../../src/movie/envelope/index.js';

export const fromHex = (hex) => Uint8Array.from(Buffer.from(hex, 'hex'));
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');
export const join = (...pieces) => Uint8Array.from(Buffer.concat(pieces));

export const right = E.getOrElseW((error) => {
  throw new Error(error.message);
});
export const left = (result) => {
  if (E.isRight(result)) throw new Error('expected a Left');
  return result.left;
};

export const u32 = (value) => new Uint8Array(Uint32Array.of(value).buffer);
export const fileOf = (signature, fileLength, ...rest) =>
  join(Buffer.from(`${signature}\x0d`), u32(fileLength), ...rest);

export const open = (file, max = 1 << 24) => right(openEnvelope(file, max));
export const trySeal = ({ body, ...header }) => sealEnvelope(header, join(new Uint8Array(8), body));
export const seal = (envelope) => right(trySeal(envelope));
export const envelope = (compression, body, wire?) => ({
  version: 13,
  compression,
  scaleform: false,
  body,
  ...(wire === undefined ? {} : { wire }),
});

/** Bytes that do not compress, the same on every run. */
export const noise = (length) => {
  let state = 1;
  return Uint8Array.from({ length }, () => (state = Math.imul(state, 1664525) + 1013904223) >>> 24);
};

/** Bytes with literals and with matches of many lengths and distances. */
export const prose = (lines) =>
  new TextEncoder().encode(
    Array.from({ length: lines }, (_, line) => `frame ${line ** 2 % 17} of ${line % 5}; `).join(''),
  );
