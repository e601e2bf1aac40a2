import type { Codec } from '../../model/codec.js';
import { BOOLEAN, BYTES, integers, type Description } from '../../model/description.js';
import type { DecodeError, ErrorKind } from '../../model/errors.js';
import type { Bytes } from '../../model/payload.js';
import { property, remember, type Plain } from '../../model/values.js';
import { pad } from '../../records/derived.js';
import { variant, type VariantOf, type Wire } from '../../records/struct.js';
import { finalSurplus } from '../../regions/within.js';
import { misdeclared } from '../../runtime/choices.js';
import { asCodec, wrap, writerOf } from '../../runtime/define.js';
import { freeKey, hidden, prepend, type Fields } from '../../runtime/fields.js';

/** The body of one kind of chunk, with the code that announces it; see `chunks`. */
export interface Chunk<A> extends Codec<A> {
  /** The number in the header that announces this kind of chunk. */
  readonly code: number;
  /** The `type` of its values. */
  readonly type: string;
  /** Written with the long header even when the short one would do. */
  readonly longHeader: boolean;
  /** For a kind that shares its code with another: whether a body is of this kind. */
  readonly recognizes?: ((body: Bytes) => boolean) | undefined;
}

/** What sets a kind of chunk apart, beyond its fields. */
export interface ChunkOptions {
  /** Writes a new chunk with the long header even when the short one would do. */
  readonly longHeader?: boolean;
  /** For a kind that shares its code with another: whether a body is of this kind. */
  readonly recognizes?: (body: Bytes) => boolean;
  /** Wraps the whole body, in a `provide` or a `widthScope` for instance. */
  readonly around?: <A>(body: Codec<A>) => Codec<A>;
}

/** A chunk whose code has no description. */
export interface Unknown {
  readonly type: 'Unknown';
  /** The code in its header. */
  readonly code: number;
  /** Its body, without the header. */
  readonly data: Bytes;
  readonly wire?: Wire;
}

/** A chunk whose body does not fit its description. The error's path and offset start at the body. */
export interface Malformed {
  readonly type: 'Malformed';
  /** The code in its header. */
  readonly code: number;
  /** Its body, without the header. */
  readonly data: Bytes;
  /** Why the body could not be read. */
  readonly error: DecodeError;
  readonly wire?: Wire;
}

const HEADER_CHOICES = {
  longHeader: hidden({ role: 'length', description: BOOLEAN, choice: BOOLEAN }),
  cutShort: hidden({
    role: 'length',
    description: BOOLEAN,
    choice: misdeclared(integers(1, 0xffffffff)),
  }),
};

/** A body has no record around it, so a choice made by `around` goes in its own `wire`. */
const keepingChoice = (body: Codec<unknown>): Codec<unknown> =>
  wrap(body, {
    choice: undefined,
    reader: (compiler) => {
      const read = compiler.read(body);
      return (reader) => {
        const record = read(reader) as Plain;
        if (reader.choice !== undefined) remember(record, 'alternative', reader.takeChoice());
        return record;
      };
    },
    writer: () => {
      const write = writerOf(body);
      return (writer, record) =>
        write(
          writer,
          record,
          writer.ignoresWire ? undefined : property(property(record, 'wire'), 'alternative'),
        );
    },
  });

/** Describes a kind of chunk. Bytes left after its fields are kept in `wire`. */
export const chunk = <const T extends string, F extends Fields>(
  code: number,
  type: T,
  fields: F,
  { longHeader = false, recognizes, around = (body) => body }: ChunkOptions = {},
): Chunk<VariantOf<T, F>> => {
  const describe = (choices: Fields): Codec<unknown> =>
    asCodec(
      around(
        variant(type, {
          ...prepend(choices, fields),
          [freeKey(fields, 'endPadding')]: pad,
          [freeKey(fields, 'surplus')]: finalSurplus,
        }),
      ),
    );
  const plain = describe(HEADER_CHOICES);
  const { choice } = plain;
  const body = choice
    ? keepingChoice(
        describe({
          ...HEADER_CHOICES,
          alternative: hidden({ role: 'derived', description: choice, choice }),
        }),
      )
    : plain;
  return { ...(body as Codec<never>), code, type, longHeader, recognizes };
};

const record = (
  descriptions: Readonly<Record<string, Description>>,
  header = false,
): Description => ({
  kind: 'struct',
  fields: [
    ...Object.entries(descriptions).map(
      ([key, description]) => ({ key, description, presence: 'required', role: 'value' }) as const,
    ),
    ...(header ? Object.entries(HEADER_CHOICES) : []).map(([key, field]) => ({ key, ...field })),
  ],
});

const TEXT: Description = { kind: 'text', nul: 'allowed' };
const INDEX = integers(0, Number.MAX_SAFE_INTEGER);
const RECOVERABLE: readonly ErrorKind[] = [
  'truncated',
  'invalid',
  'missing',
  'range',
  'unsupported',
];

/** @internal The description of an `Unknown`, given that of its code. */
export const unknownDescription = (code: Description): Description =>
  record({ type: { kind: 'literal', values: ['Unknown'] }, code, data: BYTES }, true);

/** @internal The description of a `Malformed`, given that of its code. */
export const malformedDescription = (code: Description): Description =>
  record(
    {
      type: { kind: 'literal', values: ['Malformed'] },
      code,
      data: BYTES,
      error: record({
        kind: { kind: 'literal', values: RECOVERABLE },
        path: { kind: 'list', item: { kind: 'oneOf', options: [TEXT, INDEX] } },
        offset: INDEX,
        expected: TEXT,
        found: TEXT,
        message: TEXT,
      }),
    },
    true,
  );
