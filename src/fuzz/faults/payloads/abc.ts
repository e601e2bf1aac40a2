// The fields of a block of ABC and of its code, by their byte maps.
import { getOrElseW } from 'fp-ts/lib/Either.js';
import { Abc, decodeAbc } from '../../../abc/abc.js';
import { bodyViews } from '../../../abc/instructions.js';
import type { MethodBody } from '../../../abc/method-body.js';
import { dialectOf } from '../../../abc/versions.js';
import { byteMap, isBytes, type ByteMapEntry, type Path } from '../../../combinators/index.js';
import { once, property } from '../../../combinators/internal.js';
import { byteField } from '../patch.js';
import type { Piece, Rule } from '../rule.js';
import { moved, sitesOf } from '../site.js';
import { endOf, keyOf, tableAt } from './abc-indexes.js';
import { replaced, siteIn, storedAt, storing, varint } from './model.js';
import type { Payload, PayloadSite, Sort } from './model.js';
import { payloadRule, wrongNumber } from './rules.js';

/** A block and its byte map. */
export interface MappedBlock {
  readonly block: Payload;
  readonly abc: Abc;
  readonly entries: readonly ByteMapEntry[];
}

/** Maps a block. One that cannot be read is broken already, and gets no second fault. */
export const mapBlock = (block: Payload): MappedBlock | undefined => {
  const { entries, error } = byteMap(Abc)(block.bytes);
  return error._tag === 'None' ? { block, abc: entries[0]!.value as Abc, entries } : undefined;
};

const NOP = 0x02;
const COUNTS = ['maxStack', 'localCount', 'initScopeDepth', 'maxScopeDepth'];
const OPERAND_COUNTS = ['argumentCount', 'propertyCount'];
const FLOATING = ['doubles', 'floats', 'float4s'];
/** The operands that are one byte, by instruction. */
const BYTE_OPERANDS = ['PushByte value', 'GetScopeObject scope', 'Debug kind', 'Debug register'];

const blockSortOf = ({ path, role, start, end, value }: ByteMapEntry): Sort => {
  const key = keyOf(path);
  if (role === 'surplus') return 'data';
  if (role !== 'value') return role;
  if (end - start === 1) return 'flag';
  if (key === 'kind' || key === 'valueKind') return 'code';
  if (typeof value !== 'number' || FLOATING.includes(String(path[0]))) return 'data';
  if (COUNTS.includes(key)) return 'count';
  return ['from', 'to', 'target'].includes(key) ? 'offset' : 'value';
};

/** The fields of a block, but for its code. */
export const blockSites = ({ block, abc, entries }: MappedBlock): readonly PayloadSite[] => {
  const leaves = entries.filter(({ leaf }) => leaf);
  return leaves.map((entry, index) => {
    const { path, start, end } = entry;
    const sort = blockSortOf(entry);
    const table = sort === 'value' ? tableAt(path, leaves[index + 1]?.value) : undefined;
    const isVarint = sort !== 'code' && (end - start) % 8 === 0;
    // The first 32 bits are the two version numbers, the only little-endian words in the block.
    const form = start < 32 ? byteField(start, end) : isVarint ? 'varint' : undefined;
    const unused = table && endOf(abc, table);
    return siteIn(block, path, table ? 'index' : sort, [start, end], { form, unused });
  });
};

const endOfOperand = (abc: Abc, body: MethodBody, path: Path): number | undefined => {
  const key = keyOf(path);
  if (/register$/i.test(key)) return body.localCount;
  if (key === 'exception') return body.exceptions.length;
  const table = tableAt(path);
  return table && endOf(abc, table);
};

const codeSites = (
  { block, abc }: MappedBlock,
  record: ByteMapEntry,
  length: ByteMapEntry,
): readonly PayloadSite[] => {
  const body = record.value as MethodBody;
  const [from, to] = [length.end / 8, length.end / 8 + body.code.length];
  const code: Payload = {
    noun: 'the code',
    bytes: block.bytes.subarray(from, to),
    start: block.start + from,
    path: [...block.path, ...record.path],
    frame: block.frame,
    put: (bytes) => replaced(block, [length.start / 8, to], varint(bytes.length), bytes),
  };
  const { disassembled } = bodyViews[dialectOf(abc.majorVersion, abc.minorVersion)];
  const entries = byteMap(disassembled)(block.bytes.subarray(record.start / 8, record.end / 8))
    .entries.filter(({ path }) => path[0] === 'code' && path.length > 1)
    .map((entry) => moved(entry, record.start - length.end));
  return sitesOf(entries).map(({ entry: { path, role, start, end }, owner }) => {
    const key = keyOf(path);
    const site = (sort: Sort, form: PayloadSite['form'], unused?: number): PayloadSite =>
      // An opcode is one field, whichever it is, or opcodes would crowd the operands out.
      siteIn(code, path, sort, [start, end], { form, unused, owner: form && owner });
    if (role === 'code') return site('code', undefined);
    if (role !== 'value') return site(role, 'varint');
    if (/target$|^cases$/i.test(key)) return site('offset', byteField(start, end));
    if (BYTE_OPERANDS.includes(`${owner} ${key}`)) return site('value', byteField(start, end));
    if (OPERAND_COUNTS.includes(key)) return site('count', 'varint');
    const unused = endOfOperand(abc, body, path);
    return site(unused === undefined ? 'value' : 'index', 'varint', unused);
  });
};

/** The code of each body of a block. */
export const codePieces = (mapped: MappedBlock): readonly Piece[] => {
  const pieces: Piece[] = [];
  let record: ByteMapEntry | undefined;
  for (const entry of mapped.entries) {
    const { path, role, value } = entry;
    if (path[0] !== 'bodies') continue;
    if (path.length === 2 && isBytes(property(value, 'code'))) record = entry;
    if (path[2] !== 'code' || role !== 'length') continue;
    const own = record!;
    pieces.push(once(() => codeSites(mapped, own, entry)));
  }
  return pieces;
};

const pathIn = ({ entry, payload }: PayloadSite): Path => entry.path.slice(payload.path.length);

/** Tests for an index in an item of one list of the block. */
const indexIn =
  (list: string, ...keys: readonly string[]) =>
  (site: PayloadSite): boolean =>
    site.sort === 'index' && keys.includes(keyOf(site.entry.path)) && pathIn(site)[0] === list;

const blockOf = ({ payload }: PayloadSite): Abc | undefined =>
  getOrElseW(() => undefined)(decodeAbc(payload.bytes));

/** The faults that only a block can have. */
export const blockRules: readonly Rule[] = [
  payloadRule('circularId', indexIn('multinames', 'base', 'parameters'), (site) =>
    wrongNumber(site, Number(pathIn(site)[2]) + 1, 'index', 'that of this very name'),
  ),
  payloadRule('circularId', indexIn('instances', 'superName', 'interfaces'), (site) => {
    const name = blockOf(site)?.instances[Number(pathIn(site)[1])]?.name;
    return wrongNumber(site, name, 'index', 'the name of this very class');
  }),
  payloadRule(
    'duplicateId',
    (site) => indexIn('bodies', 'method')(site) && pathIn(site).length === 3,
    (site) => {
      const earlier = blockOf(site)?.bodies[Number(pathIn(site)[1]) - 1];
      return wrongNumber(site, earlier?.method, 'index', 'of a method that has a body already');
    },
  ),
];

/** The faults that only code can have. */
export const codeRules: readonly Rule[] = [
  payloadRule(
    'missingEnd',
    ({ sort, entry, payload }) =>
      sort === 'code' && entry.end / 8 === payload.start + payload.bytes.length,
    (site) =>
      storedAt(site) === NOP
        ? undefined
        : { file: storing(site, NOP), what: 'the last instruction is overwritten with a Nop' },
  ),
];
