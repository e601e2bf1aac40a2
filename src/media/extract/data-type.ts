import type { Bytes } from '../../combinators/index.js';
import { viewOf } from '../../combinators/internal.js';
import type { Content } from './model.js';

type DataType = Pick<Content, 'extension' | 'mediaType'>;

/** The type of data that is not recognized. */
export const ANY_DATA: DataType = { extension: 'bin', mediaType: 'application/octet-stream' };

// A system runs or shows some files when they are opened, so programs, HTML and SVG are not named.
const SIGNATURES: readonly (readonly [RegExp, string, string])[] = [
  [/^[FCZ]WS[^A-Za-z].{3}[^ -~]/s, 'swf', 'application/x-shockwave-flash'],
  [/^[GC]FX[^A-Za-z].{3}[^ -~]/s, 'gfx', ANY_DATA.mediaType],
  [/^\x89PNG\r\n/, 'png', 'image/png'],
  [/^\xff\xd8\xff/, 'jpg', 'image/jpeg'],
  [/^GIF8[79]a/, 'gif', 'image/gif'],
  [/^BM.{4}\0{4}.{4}.\0{3}/s, 'bmp', 'image/bmp'],
  [/^RIFF.{4}WEBP/s, 'webp', 'image/webp'],
  [/^RIFF.{4}WAVE/s, 'wav', 'audio/wav'],
  [/^ID3.\0/s, 'mp3', 'audio/mpeg'],
  [/^OggS\0/, 'ogg', 'audio/ogg'],
  [/^PK..[^ -~]\0/s, 'zip', 'application/zip'],
];

const XML_START = /^\s*<(\?xml\s|!--|!DOCTYPE\s|[\p{L}_][\p{L}\p{N}_:.-]*[\s/>])/u;
const HEAD_BYTES = 1024;

const isXml = (head: Uint8Array): boolean => {
  const encoding = head[0] === 0xff ? 'utf-16le' : head[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return XML_START.test(new TextDecoder(encoding).decode(head));
};

/** What binary data is, by its first bytes. */
export const dataType = (data: Bytes): DataType => {
  const head = viewOf(data).subarray(0, HEAD_BYTES);
  const text = String.fromCharCode(...head);
  const known = SIGNATURES.find(([signature]) => signature.test(text));
  if (known) return { extension: known[1], mediaType: known[2] };
  return isXml(head) ? { extension: 'xml', mediaType: 'application/xml' } : ANY_DATA;
};
