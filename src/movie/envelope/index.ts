// A file's first 8 bytes and its compression. Nothing here knows of tags.
export { inflatedInFull, streamError } from './damage.js';
export { COMPRESSED_SINCE, HEADER_LENGTH } from './model.js';
export type { Compression, Envelope, EnvelopeWire, Misstated } from './model.js';
export { openEnvelope, peekEnvelope } from './open.js';
export { sealEnvelope } from './seal.js';
