import { CHARSETS } from '../combinators/charset/index.js';
import { misdeclared } from '../combinators/core/choices.js';
import { memoize } from '../combinators/core/codec.js';
import {
  BOOLEAN,
  BYTES,
  integers,
  type FieldShape,
  type Shape,
} from '../combinators/core/shape.js';
import type { Typed } from '../combinators/union.js';
import { bodyCodec } from '../movie/body.js';
import type { Compression, EnvelopeWire } from '../movie/envelope/index.js';
import type { TagSet } from '../tags/tag-set.js';

/** The version of the JSON form that is written, and the newest that can be read. */
export const FORMAT_VERSION = 1;

const COMPRESSIONS: readonly Compression[] = ['none', 'zlib', 'lzma'];
const U32 = integers(0, 0xffffffff);

const ENVELOPE_CHOICES: Readonly<Record<keyof EnvelopeWire, Shape>> = {
  fileLength: misdeclared(U32),
  zlibLevel: integers(0, 9),
  zlibWindowBits: integers(8, 15),
  zlibChecksum: misdeclared(U32),
  lzmaDictionarySize: U32,
  lzmaPackedLength: misdeclared(U32),
  cutStreamLength: integers(0, Number.MAX_SAFE_INTEGER),
  cutStreamChecksum: U32,
  afterStream: BYTES,
};

const field = (key: string, presence: FieldShape['presence'], shape: Shape): FieldShape => ({
  key,
  presence,
  role: 'value',
  shape,
  choice: presence === 'hidden' ? shape : undefined,
});

const HEADER: readonly FieldShape[] = [
  field('formatVersion', 'required', { kind: 'literal', values: [FORMAT_VERSION] }),
  field('version', 'required', integers(0, 0xff)),
  field('compression', 'required', { kind: 'literal', values: COMPRESSIONS }),
  field('scaleform', 'optional', BOOLEAN),
  field('charset', 'optional', { kind: 'literal', values: CHARSETS }),
  ...Object.entries(ENVELOPE_CHOICES).map(([key, shape]) => field(key, 'hidden', shape)),
];

/** The body's record lies inside the contexts that carry the tag set. */
const withHeader = (body: Shape): Shape => {
  if (body.kind === 'struct') return { kind: 'struct', fields: [...HEADER, ...body.fields] };
  return 'inner' in body ? { ...body, inner: withHeader(body.inner) } : body;
};

/** The shape of a whole document: the format's version, then a movie of the given tags. */
export const documentShape = memoize((tagSet: TagSet<Typed, Typed>) =>
  withHeader(bodyCodec(tagSet).shape),
);
