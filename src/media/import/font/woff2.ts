import { brotliDecode } from 'brotli-lib/decode';
import { fieldsOf } from '../../../movie/envelope/bytes.js';
import type { Tables } from '../../sfnt/file.js';
import { glyphTables } from '../../sfnt/glyph-data.js';
import { Reader } from '../../sfnt/numbers.js';
import { at, inRange, refusal, type Source } from '../refusal.js';
import { checkedSize } from './limits.js';
import { ADVANCE_COUNT_AT, LONG_OFFSETS_AT } from './true-type.js';
import { readShortNumber, unpackedGlyphs, unpackedMetrics } from './woff2-glyphs.js';

const HEADER_SIZE = 48;

/** The tables that have a number. The next number announces a name. */
const NUMBERED_TABLES =
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSH' +
  'PCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatbloc' +
  'bslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill';

interface Entry {
  readonly name: string;
  /** As it is stored. */
  readonly length: number;
  readonly isTransformed: boolean;
}

const readLength = (reader: Reader): number => {
  let [value, byte] = [0, 0x80];
  while (byte & 0x80) value = value * 0x80 + ((byte = reader.u8()) & 0x7f);
  return value;
};

const readEntry = (reader: Reader): Entry => {
  const flags = reader.u8();
  const [number, version] = [flags & 0x3f, flags >> 6];
  const name = NUMBERED_TABLES.slice(number * 4, number * 4 + 4) || reader.tag();
  const isTransformed = name === 'glyf' || name === 'loca' ? version === 0 : version !== 0;
  const length = readLength(reader);
  return { name, isTransformed, length: isTransformed ? readLength(reader) : length };
};

/** The numbers of the tables of each font in a collection. */
const readMembers = (reader: Reader, tableCount: number): number[][] => {
  reader.skip(4);
  return Array.from({ length: readShortNumber(reader) }, () => {
    const length = readShortNumber(reader);
    reader.skip(4);
    return Array.from({ length }, () =>
      inRange('a table of the collection', readShortNumber(reader), 0, tableCount - 1),
    );
  });
};

const restored = (entries: readonly (Entry & { readonly data: Uint8Array })[]): Tables => {
  const tables = new Map(entries.map(({ name, data }) => [name, data]));
  const transformed = entries.filter(({ isTransformed }) => isTransformed).map(({ name }) => name);
  if (transformed.length === 0) return tables;
  const [glyf, head, hhea] = ['glyf', 'head', 'hhea'].map((name) => tables.get(name));
  if (!transformed.includes('glyf') || !glyf || !head || !hhea) {
    throw refusal(
      'unsupported',
      'transformed glyphs with their headers',
      'other transformed tables',
    );
  }
  const glyphs = unpackedGlyphs(glyf);
  if (transformed.includes('hmtx')) {
    const advanceCount = new Reader(hhea, 'the font table "hhea"', ADVANCE_COUNT_AT).u16();
    tables.set('hmtx', unpackedMetrics(tables.get('hmtx')!, advanceCount, glyphs));
  }
  fieldsOf(head).setUint16(LONG_OFFSETS_AT, 1);
  return new Map([...tables, ...glyphTables(glyphs)]);
};

/** The fonts in a WOFF2 file, each as a function that gives its tables. */
export const woff2Members = (source: Source): (() => Tables)[] => {
  source.take(0, HEADER_SIZE, 'a WOFF2 header');
  const reader = new Reader(source.bytes, "the font's list of tables", HEADER_SIZE);
  const entries = Array.from({ length: source.view.getUint16(12) }, () => readEntry(reader));
  const isCollection = source.text(4, 4) === 'ttcf';
  const members = isCollection ? readMembers(reader, entries.length) : [[...entries.keys()]];
  const packed = source.take(reader.position, source.view.getUint32(20), "the font's tables");
  // Given a size, the decoder stops there, however much more the stream holds.
  const size = Math.max(checkedSize(entries), 1);
  const unpacked = at([], () => brotliDecode(packed, size), 'a font in undamaged Brotli');
  const body = new Reader(unpacked, "the font's tables");
  const tables = entries.map((entry) => ({ ...entry, data: body.bytes(entry.length) }));
  return members.map((numbers) => () => restored(numbers.map((number) => tables[number]!)));
};
