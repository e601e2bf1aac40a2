import * as fc from 'fast-check';
import type { Either } from 'fp-ts/lib/Either.js';
import {
  decode,
  encode,
  isBytes,
  withoutWire,
  type Codec,
  type CodecError,
} from '../../combinators/index.js';
import {
  isPlain,
  sameBytes,
  sameMeaning,
  sameValue,
  sitesOf,
  type Description,
} from '../../combinators/internal.js';
import { arbitraryOf, type ArbitraryOptions } from '../arbitrary-of.js';
import { mutate, partAt, pathsIn, withPart, withWireOf, type Mutation } from './tampering.js';

/** The laws of a codec, each as a property for `fc.assert`. */
export interface Laws {
  /** Decoding an encoded value gives that value. */
  readonly valueRoundTrip: fc.IProperty<unknown>;
  /** Whatever bytes decode, damaged ones included, encode as themselves. */
  readonly byteRoundTrip: fc.IProperty<unknown>;
  /** A `wire` left over from before an edit does not change what the edited value means. */
  readonly safeEdits: fc.IProperty<unknown>;
  /** Garbage in any field gives a `Left`, or bytes that decode; in a `wire` it changes no meaning. */
  readonly totality: fc.IProperty<unknown>;
}

/** Options for `checkLaws`. */
export interface LawOptions extends ArbitraryOptions {
  /** How many cases to try for each law; fast-check's default is 100. */
  readonly numRuns?: number;
  /** Repeats the run that a failure names. */
  readonly seed?: number;
}

type Written = Either<CodecError, Uint8Array>;

const FEW_RECORDS = 20_000;

const hex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ') || 'no bytes';

const expectRight = <A>(result: Either<CodecError, A>, doing: string): A => {
  if (result._tag === 'Left') throw new Error(`${doing} failed: ${result.left.message}`);
  return result.right;
};

const mutations: fc.Arbitrary<readonly Mutation[]> = fc.array(
  fc.record({
    kind: fc.constantFrom('set', 'flip', 'insert', 'remove', 'cut', 'append'),
    at: fc.nat(0xffff),
    byte: fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(0xff)),
  }),
  { minLength: 1, maxLength: 4 },
);

const garbage = fc.oneof(
  fc.constantFrom<unknown>(undefined, null, true, -1, 0.5, NaN, Infinity, 256, 2 ** 32, '', [], {}),
  fc.anything({ withBigInt: true, withTypedArray: true, withSparseArray: true, maxDepth: 2 }),
);

const isRecord = (part: unknown): boolean => isPlain(part) && !isBytes(part);

/** A number that the encoder took must not have been wrapped or rounded. A jump may become a label. */
const expectUnwrapped = (written: unknown, found: unknown): void => {
  if (typeof written !== 'number' || typeof found !== 'number') return;
  if (found !== written && !Object.is(found, written))
    throw new Error(`${written} reads back as ${found}`);
};

const advisedSites = sitesOf({ select: (part) => (part.kind === 'advised' ? part : undefined) });

/** Whether a value has a part that, by its description, encodes but reads back as another. */
const hasOtherSpelling = (description: Description, value: unknown): boolean => {
  let found = false;
  advisedSites(description, value, (part, { test }) => ((found ||= !test(part)), part));
  return found;
};

/** The laws of a codec, over the values of `arbitraryOf`. */
export const lawsOf = <A>(codec: Codec<A>, options?: ArbitraryOptions): Laws => {
  const values = arbitraryOf(codec, options);
  const [read, write] = [decode(codec), encode(codec) as (value: unknown) => Written];

  const readBack = (value: unknown): A => {
    const bytes = expectRight(write(value), 'Encoding');
    return expectRight(read(bytes), `Decoding ${hex(bytes)}`);
  };
  const expectSame = (same: typeof sameValue, value: unknown, expected: unknown): void => {
    const found = readBack(value);
    if (same(found, expected)) return;
    throw new Error(`${fc.stringify(value)} reads back as ${fc.stringify(found)}`);
  };
  const expectBytesBack = (bytes: Uint8Array): Uint8Array => {
    // A damaged count may ask for millions of empty items, which is no fault but takes long.
    const limits = { maxRecords: bytes.length * 64 + FEW_RECORDS };
    const decoded = decode(codec, { limits })(bytes);
    if (decoded._tag === 'Left') return bytes;
    const written = expectRight(write(decoded.right), `Encoding what ${hex(bytes)} decodes to`);
    if (sameBytes(written, bytes)) return bytes;
    throw new Error(`${hex(bytes)} is written back as ${hex(written)}`);
  };

  return {
    valueRoundTrip: fc.property(values, (value) =>
      expectSame(options?.wire === false ? sameMeaning : sameValue, value, value),
    ),
    byteRoundTrip: fc.property(values, mutations, (value, changes) => {
      changes.reduce(
        (bytes, change) => expectBytesBack(mutate(bytes, change)),
        expectBytesBack(expectRight(write(value), 'Encoding')),
      );
    }),
    safeEdits: fc.property(values, values, fc.nat(), (before, after, which) => {
      const shared = pathsIn(withoutWire(before)).filter(
        (path) => partAt(after, path) !== undefined,
      );
      const path = shared[which % shared.length] ?? [];
      const edits = [withWireOf(before, after), withPart(before, path, partAt(after, path))];
      for (const edited of edits) {
        // An edit can make a value invalid, so what it means is taken from its plain encoding.
        const plain = write(withoutWire(edited));
        const meant = plain._tag === 'Right' ? read(plain.right) : plain;
        if (meant._tag === 'Right') expectSame(sameMeaning, edited, meant.right);
      }
    }),
    totality: fc.property(values, fc.nat(), garbage, (value, which, junk) => {
      const paths = pathsIn(value);
      const wires = paths.flatMap((path) =>
        isRecord(partAt(value, path)) ? [[...path, 'wire']] : [],
      );
      for (const places of [paths, wires]) {
        const path = places[which % places.length];
        if (path === undefined) continue;
        const spoiled = withPart(value, path, junk);
        if (write(spoiled)._tag === 'Left') continue;
        if (path.includes('wire')) expectSame(sameMeaning, spoiled, value);
        else {
          const found = partAt(readBack(spoiled), path);
          if (!hasOtherSpelling(codec.description, spoiled)) expectUnwrapped(junk, found);
        }
      }
    }),
  };
};

/**
 * Tests a codec against the four laws. It is an assertion: like `fc.assert`, it throws an error that
 * names the law and holds the smallest counterexample.
 */
export const checkLaws = <A>(codec: Codec<A>, options: LawOptions = {}): void => {
  const { numRuns, seed } = options;
  for (const [name, law] of Object.entries(lawsOf(codec, options))) {
    try {
      fc.assert(law, {
        includeErrorInReport: true,
        ...(numRuns !== undefined && { numRuns }),
        ...(seed !== undefined && { seed }),
      });
    } catch (cause) {
      const report = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`The law ${name} does not hold. ${report}`, { cause });
    }
  }
};
