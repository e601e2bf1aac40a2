import { context } from '../../context/context.js';
import type { Codec } from '../../model/codec.js';
import type { Context } from '../../model/dependency.js';
import { withFields, type Description } from '../../model/description.js';
import { counted, quote } from '../../model/errors.js';
import { inBits } from '../../model/extent.js';
import { badDescription, under } from '../../model/failure.js';
import { once } from '../../model/memoize.js';
import { fits } from '../../model/readings/fits.js';
import { rangeOf } from '../../model/readings/range.js';
import { isPlain, remember, type Plain } from '../../model/values.js';
import { rest } from '../../regions/bytes.js';
import { discrepancy, standalone, toDeclare } from '../../runtime/choices.js';
import {
  asCodec,
  define,
  writerOf,
  type Compiler,
  type Read,
  type Write,
} from '../../runtime/define.js';
import { misfit, natural } from '../../runtime/numbers.js';
import { Reader } from '../../runtime/reader.js';
import { verifiedWriter } from '../../runtime/verify.js';
import { Writer } from '../../runtime/writer.js';
import type { Typed } from '../union.js';
import {
  malformedDescription,
  unknownDescription,
  type Chunk,
  type Malformed,
  type Unknown,
} from './chunk.js';
import { DEFAULT_FRAMING, framingIn, MAX_CODE } from './default-header.js';
import type { ChunksOptions, Framing, Head } from './framing.js';

/** Provide `true` to make a chunk that cannot be read an error, instead of a `Malformed`. */
export const strict: Context<boolean> = context('strict', false);

type Kind = Chunk<Typed>;

interface Index {
  /** Those that recognise their bodies come first. */
  readonly byCode: readonly (readonly Kind[] | undefined)[];
  readonly byType: ReadonlyMap<unknown, Kind>;
}

const indexKinds = (kinds: readonly Kind[], { codes }: Framing): Index => {
  const byCode = new Array<Kind[] | undefined>(MAX_CODE + 1).fill(undefined);
  const byType = new Map<unknown, Kind>();
  for (const kind of kinds) {
    const { code, type } = kind;
    try {
      standalone(kind, 'a chunk sees contexts, but no field outside itself');
    } catch (thrown) {
      throw type === undefined ? thrown : under(type, thrown, 0);
    }
    if (typeof type !== 'string') throw badDescription('kinds made by `chunk`', 'another codec');
    if (!Number.isInteger(code) || code < 0 || !fits(codes, code))
      throw badDescription(`a code in ${rangeOf(codes).join('..')} for ${type}`, String(code));
    if (byType.has(type) || type === 'Unknown' || type === 'Malformed') {
      throw badDescription('one description for each name', `two for ${quote(type)}`);
    }
    const sharing = byCode[code] ?? [];
    const rival = sharing.find(({ recognizes }) => !recognizes === !kind.recognizes);
    if (rival)
      throw badDescription(`one description for code ${code}`, `${rival.type} and ${type}`);
    byCode[code] = kind.recognizes ? [kind, ...sharing] : [...sharing, kind];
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

const chunkReader = ({ byCode }: Index, framing: Framing, compiler: Compiler): Read => {
  const readHead = framing.reader(compiler);
  const head: Head = { code: 0, length: 0, form: undefined };
  const data = compiler.part(compiler.read(rest), 'value', 'data', rest.description);
  const reads = new Array<Read | undefined>(MAX_CODE + 1).fill(undefined);

  const readBody = (reader: Reader, code: number, kind: Kind): Plain => {
    const { pos, end, bound, depth } = reader;
    const noted = reader.undoing.length;
    const read =
      byCode[code]!.length > 1 ? compiler.read(kind) : (reads[code] ??= compiler.read(kind));
    try {
      const record = read(reader) as Plain;
      reader.forget(noted);
      return record;
    } catch (thrown) {
      if (strict.get(reader.scope)) throw thrown;
      const error = reader.recover(thrown, pos * 8, end, bound, depth, noted).toError(pos);
      return { type: 'Malformed', code, data: reader.copyRest(), error };
    }
  };

  return (reader) => {
    readHead(reader, head);
    const { code, length: declared, form } = head;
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
    const long = kind !== undefined && kind.longHeader && record.type === kind.type;
    framing.keep(record, declared, form, long);
    return record;
  };
};

const writeRaw = (writer: Writer, record: Plain, { codes }: Framing): number => {
  const { code, data } = record;
  let key = 'code';
  try {
    if (!fits(codes, code)) throw misfit(writer, code, ...rangeOf(codes));
    natural(writer, code, 'code');
    key = 'data';
    const outer = writer.enter();
    writerOf(rest)(writer, data, undefined);
    writer.leave(outer);
    return code as number;
  } catch (thrown) {
    throw under(key, thrown, writer.pos);
  }
};

interface WrittenKind {
  readonly kind: Kind;
  readonly sharing: readonly Kind[];
  write(writer: Writer, value: unknown): void;
}

const chunkWriter = ({ byCode, byType }: Index, framing: Framing): Write => {
  const writers = new Map<unknown, WrittenKind>();
  const find = (writer: Writer, type: unknown): WrittenKind | undefined => {
    if (type === 'Unknown' || type === 'Malformed') return undefined;
    const kind = byType.get(type);
    if (!kind) throw under('type', writer.refuse('a known type', type), writer.pos);
    const sharing = byCode[kind.code]!;
    return writers.set(type, { kind, sharing, write: verifiedWriter(kind) }).get(type);
  };

  return (writer, record) => {
    if (!isPlain(record)) throw writer.refuse('an object', record);
    const { last } = writer.region;
    const { type } = record;
    const found = writers.get(type) ?? find(writer, type);
    const wire = writer.ignoresWire ? undefined : (record.wire as Plain | undefined);
    const room = framing.leave(writer, wire, found !== undefined && found.kind.longHeader);
    const body = writer.pos;
    let code: number;
    if (found) {
      const { kind, sharing, write } = found;
      write(writer, record);
      code = kind.code;
      const mayDiffer = (sharing.length > 1 || kind.recognizes) && !writer.isDraft;
      const readAs = mayDiffer ? kindFor(sharing, writer.bytes, body, writer.pos) : kind;
      if (readAs !== kind) {
        const other = `one that reads back as ${readAs?.type ?? 'Unknown'}`;
        throw writer.fail('invalid', `a ${kind.type}`, other);
      }
    } else code = writeRaw(writer, record, framing);
    const length = writer.pos - body;
    // A body cut short would swallow whatever came after it.
    const mayBeCut = wire !== undefined && last !== false && !strict.get(writer.scope);
    const declared = mayBeCut ? Math.max(toDeclare(wire?.cutShort, length), length) : length;
    framing.fill(writer, room, body, code, declared);
    if (declared > length) writer.markEnd();
  };
};

/**
 * One chunk of a set: a header with a code and a length, then a body of that length. A body that is
 * cut short by the end of its region is read as far as it goes. The default header is a 16-bit word
 * with the code in its high ten bits and the length in its low six, where 63 means that a 32-bit
 * length follows; its code 0 ends a `chunkList`.
 */
export const chunks = <A extends Typed>(
  kinds: readonly Chunk<A>[],
  options: ChunksOptions = {},
): Codec<A | Unknown | Malformed> => {
  kinds = kinds.map(asCodec);
  const framing = framingIn(options);
  const { codes, choices } = framing;
  const index = once(() => indexKinds(kinds, framing));
  const assigned = new Set<unknown>(kinds.map((kind) => kind.code));
  const framed = (description: Description): Description =>
    choices.length === 0
      ? description
      : withFields(description, (fields) => [...fields, ...choices]);
  const unassigned = (code: unknown): boolean => !assigned.has(code);
  return define({
    description: {
      kind: 'union',
      cases: [
        ...kinds.map(({ description }) => description),
        unknownDescription({ kind: 'advised', inner: codes, test: unassigned }),
      ].map(framed),
      unreadable: framed(malformedDescription(codes)),
    },
    layout: framing === DEFAULT_FRAMING ? { kind: 'chunks' } : undefined,
    extent: () => {
      const { least } = framing.extent();
      index();
      return inBits(least, Infinity);
    },
    reader: (compiler) => chunkReader(index(), framing, compiler) as Read<A>,
    writer: () => chunkWriter(index(), framing),
  });
};
