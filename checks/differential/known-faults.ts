import type * as swf from '../../src/index.js';
import type { Difference } from './differences.js';

/** A way in which a peer misreads files. Each test is as narrow as the fault, so as to hide none of ours. */
export interface KnownFault {
  readonly reason: string;
  explains(difference: Difference, version: number): boolean;
}

const GET_URL_METHODS = ['none', 'GET', 'POST'];

/** What a reader that follows the specification's order of bits makes of a GetUrl2. */
const backwards = ({ load, into, method }: swf.GetUrl2): Readonly<Record<string, unknown>> => {
  const low = typeof method === 'number' ? method : GET_URL_METHODS.indexOf(method);
  return {
    method: (load === 'variables' ? 2 : 0) + (into === 'target' ? 1 : 0),
    loadTarget: (low & 2) !== 0,
    loadVariables: (low & 1) !== 0,
  };
};

const CHANNELS = { r: 'red', g: 'green', b: 'blue', a: 'alpha' } as const;

const filtersOf = (tag: swf.PlaceObject3 | swf.DefineButton2): readonly swf.Filter[] =>
  'records' in tag ? tag.records.flatMap(({ filters = [] }) => filters) : (tag.filters ?? []);

const isSwappedBevel = ({ field, ours, theirs, record }: Difference): boolean => {
  const [, name, letter] = /filters\.(highlight|shadow)Color\.([rgba])$/.exec(field) ?? [];
  if (!name) return false;
  const channel = CHANNELS[letter as keyof typeof CHANNELS];
  const [highlight, shadow] = name === 'highlight' ? [ours, theirs] : [theirs, ours];
  return filtersOf(record as swf.PlaceObject3).some(
    (filter) =>
      filter.type === 'Bevel' &&
      filter.highlightColor[channel] === highlight &&
      filter.shadowColor[channel] === shadow,
  );
};

const wireOf = (record: unknown): Readonly<Record<string, object | undefined>> =>
  (record as { wire?: Record<string, object> }).wire ?? {};

/** Where the peers are wrong, by the format and by what the files' authors meant. */
export const knownFaults: readonly KnownFault[] = [
  {
    reason:
      'avm1-parser takes the flags of GetUrl2 in the order of the specification, which is backwards',
    explains: ({ type, field, theirs, record }) =>
      type === 'GetUrl2' && backwards(record as swf.GetUrl2)[field] === theirs,
  },
  {
    reason:
      'swf-parser reads the 32-bit event mask of SWF 6 as a float, so it sees no event and no key',
    explains: ({ field, theirs }, version) =>
      version >= 6 && /^clipActions\.(events\.|keyCode)/.test(field) && !theirs,
  },
  {
    reason:
      'swf-parser, blind to keyPress, reads on past a handler that has no room for its key; we keep the rest raw',
    explains: ({ field, record }, version) =>
      version >= 6 &&
      field === 'clipActions.length' &&
      'remainder' in (wireOf(record).clipActions ?? {}),
  },
  {
    reason: 'swf-parser puts the shadow of a bevel first, as the specification wrongly does',
    explains: isSwappedBevel,
  },
  {
    reason:
      'swf-parser expects a class name when hasImage and an id are set, and misreads what follows',
    explains: ({ type, field, record }) => {
      const { hasImage, id, className } = record as swf.PlaceObject3;
      const affected = hasImage && id !== undefined && className === undefined;
      return type === 'PlaceObject3' && affected && field !== 'depth' && field !== 'isUpdate';
    },
  },
  {
    reason: "swf-parser reads a text field's indent and a font's leading as unsigned",
    explains: ({ field, ours, theirs }) =>
      (field === 'indent' || field === 'layout.leading') && theirs === Number(ours) + 0x10000,
  },
  {
    reason: 'swf-parser skips the layout of a font that has no glyphs',
    explains: ({ field, theirs, record }) =>
      field === 'layout' && !theirs && (record as swf.DefineFont3).glyphs.length === 0,
  },
  {
    reason: 'swf-parser takes glyphs in file order, whatever the offset table says',
    explains: ({ field, record }) =>
      field.startsWith('glyphs.') && 'order' in (wireOf(record).glyphs ?? {}),
  },
  {
    reason: 'swf-parser takes a glyph at the offset of the next for an empty one',
    explains: ({ field, theirs, record }) =>
      field === 'glyphs.records.length' &&
      theirs === 0 &&
      'shared' in (wireOf(record).glyphs ?? {}),
  },
  {
    reason: 'swf-parser takes the two zero bytes in front of a password for an empty password',
    explains: ({ type, field, theirs }) =>
      (type === 'Protect' || type === 'EnableDebugger') && field === 'password' && theirs === '',
  },
  {
    reason: 'both peers drop a byte order mark from the start of a string',
    explains: ({ ours, theirs }) => typeof theirs === 'string' && ours === `\ufeff${theirs}`,
  },
];
