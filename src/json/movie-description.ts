import type { Typed } from '../combinators/index.js';
import {
  BOOLEAN,
  BYTES,
  CHARSETS,
  CODE_PAGES,
  integers,
  memoize,
  misdeclared,
  withFields,
  type Description,
  type FieldDescription,
} from '../combinators/internal.js';
import { bodyCodec } from '../movie/body.js';
import type { Compression, EnvelopeWire } from '../movie/envelope/index.js';
import type { TagSet } from '../tags/tag-set.js';

/** The version of the JSON form that is written, and the newest that can be read. */
export const FORMAT_VERSION = 1;

const COMPRESSIONS: readonly Compression[] = ['none', 'zlib', 'lzma'];
const U32 = integers(0, 0xffffffff);

const ENVELOPE_CHOICES: Readonly<Record<keyof EnvelopeWire, Description>> = {
  fileLength: misdeclared(U32),
  zlibLevel: integers(0, 9),
  zlibWindowBits: integers(8, 15),
  zlibChecksum: misdeclared(U32),
  lzmaDictionarySize: U32,
  lzmaPackedLength: misdeclared(U32),
  cutStreamLength: integers(0, Number.MAX_SAFE_INTEGER),
  cutStreamChecksum: U32,
  streamDamagedAt: integers(0, Number.MAX_SAFE_INTEGER),
  afterStream: BYTES,
};

const field = (
  key: string,
  presence: FieldDescription['presence'],
  description: Description,
): FieldDescription => ({
  key,
  presence,
  role: 'value',
  description,
  choice: presence === 'hidden' ? description : undefined,
});

const HEADER: readonly FieldDescription[] = [
  field('$schema', 'optional', { kind: 'text', nul: 'allowed' }),
  field('formatVersion', 'required', { kind: 'literal', values: [FORMAT_VERSION] }),
  field('version', 'required', integers(0, 0xff)),
  field('compression', 'required', { kind: 'literal', values: COMPRESSIONS }),
  field('scaleform', 'optional', BOOLEAN),
  field('charset', 'optional', { kind: 'literal', values: CHARSETS }),
  field('jumpDigests', 'optional', { kind: 'list', item: U32 }),
  field('codePage', 'optional', { kind: 'literal', values: CODE_PAGES }),
  ...Object.entries(ENVELOPE_CHOICES).map(([key, description]) =>
    field(key, 'hidden', description),
  ),
];

/** The description of a whole document: the format's version, then a movie of the given tags. */
export const documentDescription = memoize((tagSet: TagSet<Typed, Typed>) =>
  withFields(bodyCodec(tagSet).description, (fields) => [...HEADER, ...fields]),
);
