import type { Typed } from '../../combinators/index.js';
import { counted } from '../../combinators/internal.js';
import {
  COMPRESSED_SINCE,
  inflatedInFull,
  streamError,
  type EnvelopeWire,
} from '../envelope/index.js';
import type { Movie } from '../model.js';
import { bytesPastLength } from '../observed-choices.js';
import type { FindingKind, Report } from './model.js';

const streamKind = (wire: EnvelopeWire): FindingKind => {
  // Players ignore the checksum, and do not miss the stream's own ending.
  const severity = inflatedInFull(wire) ? 'warning' : 'error';
  if (wire.cutStreamLength !== undefined) return { code: 'cut-tag', rule: 'cut-stream', severity };
  const rule = wire.streamDamagedAt === undefined ? 'wrong-checksum' : 'damaged-stream';
  return { code: 'malformed-tag', rule, severity };
};

/** The size of a last ShowFrame and of End, without which every tag still runs. */
const CLOSING_TAGS = 4;

/** The header's length and compression suit the movie, and it came from a sound stream. */
export const checkHeader = (
  movie: Movie<Typed>,
  fileLength: number | undefined,
  report: Report,
): void => {
  const { version, compression } = movie;
  const wire: EnvelopeWire = movie.wire ?? {};
  const since = COMPRESSED_SINCE[compression];
  if (version < since) {
    const cause = `${compression} needs version ${since}, and the movie's is ${version}`;
    report({ code: 'tag-too-new', rule: 'compression-too-new' }, ['compression'], cause);
  }
  // After an edit that changes the size, the encoder writes the true length.
  const hidden = wire.fileLength?.actual === fileLength ? bytesPastLength(movie) : 0;
  if (hidden > 0) {
    const severity = hidden > CLOSING_TAGS ? 'error' : 'warning';
    const cause = `the header's length leaves out the last ${counted(hidden, 'byte')} of the tags, which players then do not read`;
    report({ code: 'cut-tag', rule: 'short-file-length', severity }, [], cause);
  }
  const damage = streamError(wire);
  if (damage) report(streamKind(wire), [], `${damage.message}, so tags may be wrong or missing`);
};
