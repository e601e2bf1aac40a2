import { context, type Context } from '../../context/context.js';
import {
  define,
  once,
  writerOf,
  type Codec,
  type Compiler,
  type Read,
  type Write,
} from '../../model/codec.js';
import { integers } from '../../model/description.js';
import { counted, quote } from '../../model/errors.js';
import { badDescription, under } from '../../model/failure.js';
import { isPlain, remember, type Plain } from '../../model/values.js';
import { rest } from '../../regions/bytes.js';
import { closed, discrepancy, toDeclare } from '../../runtime/choices.js';
import { stored } from '../../runtime/numbers.js';
import type { Reader } from '../../runtime/reader.js';
import { verifiedWriter } from '../../runtime/verify.js';
import type { Writer } from '../../runtime/writer.js';
import type { Typed } from '../union.js';
import {
  malformedDescription,
  unknownDescription,
  type Chunk,
  type Malformed,
  type Unknown,
} from './chunk.js';
import { LONG, LONG_SIZE, MAX_CODE, readLongLength, readWord, SHORT_SIZE } from './header.js';

/** Provide `true` to make a chunk that cannot be read an error, instead of a `Malformed`. */
export const strict: Context<boolean> = context('strict', false);

type Kind = Chunk<Typed>;

interface Index {
  /** Those that recognise their bodies come first. */
  readonly byCode: readonly (readonly Kind[] | undefined)[];
  readonly byType: ReadonlyMap<unknown, Kind>;
}

const indexKinds = (kinds: readonly Kind[]): Index => {
  const byCode = new Array<Kind[] | undefined>(MAX_CODE + 1).fill(undefined);
  const byType = new Map<unknown, Kind>();
  for (const kind of kinds) {
    const { code, type } = closed(kind) as Kind;
    if (!Number.isInteger(code) || code < 1 || code > MAX_CODE) {
      throw badDescription(`a code in 1..${MAX_CODE} for ${type}`, String(code));
    }
    if (byType.has(type) || type === 'Unknown' || type === 'Malformed') {
      throw badDescription('one description for each name', `two for ${quote(type)}`);
    }
    const sharing = (byCode[code] ??= []);
    const rival = sharing.find(({ recognizes }) => !recognizes === !kind.recognizes);
    if (rival)
      throw badDescription(`one description for code ${code}`, `${rival.type} and ${type}`);
    sharing[kind.recognizes ? 'unshift' : 'push'](kind);
    byType.set(type, kind);
  }
  return { byCode, byType };
};

const kindFor = (
  sharing: readonly Kind[] | undefined,
  bytes: Uint8Array,
  start: number,
  end: number,
): Kind | undefined => {
  const first = sharing?.[0];
  return !first?.recognizes || first.recognizes(bytes.subarray(start, end)) ? first : sharing![1];
};

// Most tags of some writers have a needless long header and nothing else to remember.
const ONLY_LONG = Object.freeze({ longHeader: true });

const chunkReader = ({ byCode }: Index, compiler: Compiler): Read => {
  const word = compiler.part(readWord, 'code');
  const longLength = compiler.part(readLongLength, 'length');
  const data = compiler.part(compiler.read(rest), 'value', 'data', rest.description);
  const reads = new Array<Read | undefined>(MAX_CODE + 1).fill(undefined);

  const readBody = (reader: Reader, code: number, kind: Kind): Plain => {
    const { pos, end, bound, depth } = reader;
    const read =
      byCode[code]!.length > 1 ? compiler.read(kind) : (reads[code] ??= compiler.read(kind));
    try {
      return read(reader) as Plain;
    } catch (thrown) {
      if (strict.get(reader.scope)) throw thrown;
      const error = reader.recover(thrown, pos * 8, end, bound, depth).toError(pos);
      return { type: 'Malformed', code, data: reader.copyRest(), error };
    }
  };

  return (reader) => {
    const header = word(reader);
    const code = header >> 6;
    const long = (header & LONG) === LONG;
    const declared = long ? longLength(reader) : header & LONG;
    if (code === 0) throw reader.refuse(`a code in 1..${MAX_CODE}`, code);
    const length = Math.min(declared, reader.end - reader.pos);
    if (length < declared && strict.get(reader.scope)) {
      throw reader.fail('truncated', `a body of ${counted(declared, 'byte')}`, `only ${length}`);
    }
    const end = reader.enter(length);
    const kind = kindFor(byCode[code], reader.bytes, reader.pos, reader.end);
    const record: Plain = kind
      ? readBody(reader, code, kind)
      : { type: 'Unknown', code, data: data(reader) };
    reader.leave(end);
    if (length < declared) remember(record, 'cutShort', discrepancy(declared, length));
    if (
      declared < LONG &&
      long !== (kind !== undefined && kind.longHeader && record.type === kind.type)
    ) {
      if (long && record.wire === undefined) record.wire = ONLY_LONG;
      else remember(record, 'longHeader', long);
    }
    return record;
  };
};

const writeHeader = (
  writer: Writer,
  start: number,
  room: number,
  code: number,
  long: boolean,
  declared: number,
): void => {
  if (declared > 0xffffffff)
    throw writer.fail('range', 'a body under 4 GiB', counted(declared, 'byte'));
  const size = long || declared >= LONG ? LONG_SIZE : SHORT_SIZE;
  if (size !== room) writer.move(start + room, size - room);
  writer.view.setUint16(start, (code << 6) | (size === LONG_SIZE ? LONG : declared), true);
  if (size === LONG_SIZE) writer.view.setUint32(start + 2, declared, true);
};

const writeRaw = (writer: Writer, record: Plain): number => {
  let key = 'code';
  try {
    const code = stored(writer, record.code, 1, MAX_CODE);
    key = 'data';
    writerOf(rest)(writer, record.data, undefined);
    writer.leave();
    return code;
  } catch (thrown) {
    throw under(key, thrown, writer.pos);
  }
};

const chunkWriter = ({ byCode, byType }: Index): Write => {
  const writers = new Map<
    unknown,
    { kind: Kind; write: (writer: Writer, value: unknown) => void }
  >();
  const find = (writer: Writer, type: unknown): ReturnType<typeof writers.get> => {
    if (type === 'Unknown' || type === 'Malformed') return undefined;
    const kind = byType.get(type);
    if (!kind) throw under('type', writer.refuse('a known type', type), writer.pos);
    return writers.set(type, { kind, write: verifiedWriter(kind) }).get(type);
  };

  return (writer, record) => {
    if (!isPlain(record)) throw writer.refuse('an object', record);
    const { last } = writer;
    writer.last = undefined;
    const { type } = record;
    const found = writers.get(type) ?? find(writer, type);
    const wire = writer.plain ? undefined : (record.wire as Plain | undefined);
    const long = (wire?.longHeader ?? found?.kind.longHeader) === true;
    const room = long ? LONG_SIZE : SHORT_SIZE;
    const start = writer.take(room);
    let code: number;
    if (found) {
      const { kind, write } = found;
      write(writer, record);
      code = kind.code;
      const sharing = byCode[code]!;
      const readAs =
        sharing.length > 1 && !writer.measuring
          ? kindFor(sharing, writer.bytes, start + room, writer.pos)
          : kind;
      if (readAs !== kind) {
        throw writer.fail('invalid', `a ${kind.type}`, `one that reads back as ${readAs?.type}`);
      }
    } else code = writeRaw(writer, record);
    const length = writer.pos - start - room;
    // A body cut short would swallow whatever came after it.
    const mayBeCut = wire !== undefined && last !== false && !strict.get(writer.scope);
    const declared = mayBeCut ? Math.max(toDeclare(wire?.cutShort, length), length) : length;
    writeHeader(writer, start, room, code, long, declared);
    if (declared > length) writer.markEnd();
  };
};

/**
 * One chunk of a set: a 16-bit word with the code in its high ten bits and the body's length in its
 * low six, where 63 means that a 32-bit length follows. Code 0 ends a `chunkList`. A body that is
 * cut short by the end of its region is read as far as it goes.
 */
export const chunks = <A extends Typed>(
  kinds: readonly Chunk<A>[],
): Codec<A | Unknown | Malformed> => {
  const index = once(() => indexKinds(kinds));
  const code = integers(1, MAX_CODE);
  const assigned = new Set<unknown>(kinds.map((kind) => kind.code));
  return define({
    description: {
      kind: 'union',
      cases: [
        ...kinds.map(({ description }) => description),
        unknownDescription({ kind: 'advised', inner: code, test: (found) => !assigned.has(found) }),
      ],
      unreadable: malformedDescription(code),
    },
    reader: (compiler) => chunkReader(index(), compiler) as Read<A>,
    writer: () => chunkWriter(index()),
  });
};
