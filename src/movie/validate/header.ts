import type { Typed } from '../../combinators/index.js';
import { streamError, type Compression, type EnvelopeWire } from '../envelope/index.js';
import type { Movie } from '../model.js';
import type { FindingKind, Report } from './model.js';

const FIRST_VERSION: Readonly<Record<Compression, number>> = { none: 0, zlib: 6, lzma: 13 };

const streamKind = ({
  cutStreamLength,
  streamDamagedAt,
  fileLength,
}: EnvelopeWire): FindingKind => {
  // With the declared length inflated, all that a cut took is the stream's own ending.
  const severity = fileLength ? 'error' : 'warning';
  if (cutStreamLength !== undefined) return { code: 'cut-tag', rule: 'cut-stream', severity };
  const rule = streamDamagedAt === undefined ? 'wrong-checksum' : 'damaged-stream';
  return { code: 'malformed-tag', rule };
};

/** The movie came from a sound stream, and its compression is no newer than its version. */
export const checkHeader = (
  { version, compression, wire = {} }: Movie<Typed>,
  report: Report,
): void => {
  const since = FIRST_VERSION[compression];
  if (version < since) {
    const cause = `${compression} needs version ${since}, and the movie's is ${version}`;
    report({ code: 'tag-too-new', rule: 'compression-too-new' }, ['compression'], cause);
  }
  const damage = streamError(wire);
  if (damage) report(streamKind(wire), [], `${damage.message}, so tags may be wrong or missing`);
};
