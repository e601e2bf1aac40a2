import {
  flatMap,
  flatten,
  isLeft,
  isRight,
  left,
  map,
  match,
  orElse,
  right,
  tap,
  type Either,
} from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import {
  array,
  decode,
  decodePrefix,
  encode,
  type CodecError,
  type DecodeError,
  type EncodeError,
  type RunOptions,
} from '../combinators/index.js';
import { codecError, guarded, property, sameValue } from '../combinators/internal.js';
import { onBlock } from './errors.js';
import { bodyViews, type BodyViews, type DisassembledBody } from './instructions.js';
import type { MethodBody } from './method-body.js';
import { u30 } from './primitives.js';
import { hasOnlyLabels, liveRawOffset } from './raw-offsets.js';
import { recover, type CodeOf } from './recovery.js';
import { dialectOf, type AbcVersion } from './versions.js';

/** Options for turning code into instructions and back. */
export interface AssemblyOptions extends RunOptions {
  /**
   * Reads code in sequence if it can, with a number for each place at which no instruction starts,
   * and writes such numbers as they are, so they do not follow an edit. Off by default.
   */
  readonly rawOffsets?: boolean;
}

const viewsFor = (version: AbcVersion): BodyViews =>
  bodyViews[dialectOf(version.majorVersion, version.minorVersion)];

const safeToEdit = (
  body: DisassembledBody,
  options: AssemblyOptions | undefined,
): Either<CodecError, DisassembledBody> => {
  const raw = options?.rawOffsets ? undefined : liveRawOffset(body);
  if (!raw) return right(body);
  const found = `the raw offset ${raw.offset}`;
  return left(
    codecError(
      { kind: 'unsupported', path: raw.path, offset: 0, expected: 'a label', found },
      `${found} is tied to no instruction, so it would not follow an edit; rawOffsets allows it`,
    ),
  );
};

/** The method, the four sizes of its frame and the length of its code. */
const numbersBeforeCode = array(6, u30);

/** Where the code starts in the record of a body. */
const codeOffset = (record: Uint8Array): number =>
  pipe(
    decodePrefix(numbersBeforeCode)(record),
    match(
      () => 0,
      ({ bits }) => bits / 8,
    ),
  );

/** The list leaves junk out, so `wire` keeps the code as it was, for as long as it is unedited. */
const recovered = (
  views: BodyViews,
  body: MethodBody,
  options: AssemblyOptions | undefined,
): Either<DecodeError, DisassembledBody> => {
  const original: CodeOf<MethodBody> = { code: body.code, exceptions: body.exceptions };
  return pipe(
    recover(original, views.operation, options),
    map((listing) => ({ ...body, ...listing, wire: { ...body.wire, original } })),
  );
};

/** The code that `wire` keeps, if it still reads as the body's instructions. */
const originalOf = (
  views: BodyViews,
  { code, exceptions, wire }: DisassembledBody,
  options: AssemblyOptions | undefined,
): CodeOf<MethodBody> | undefined => {
  const original = property(wire, 'original') as CodeOf<MethodBody> | undefined;
  if (!original) return undefined;
  const listing = flatten(guarded(() => recover(original, views.operation, options)));
  return sameValue(listing, right({ code, exceptions })) ? original : undefined;
};

/**
 * Reads the code of a body as instructions, with labels for its branches and exception handlers.
 * Give it the `Abc`, whose version says which instructions there are. Code with junk, overlapping
 * instructions or stray offsets is read as a player would, and only what can run is listed. A `Left`
 * tells why a player could not run it either; the body is still good as bytes.
 */
export const disassemble =
  (version: AbcVersion, options?: AssemblyOptions) =>
  (body: MethodBody): Either<DecodeError, DisassembledBody> =>
    onBlock(version, () => {
      const views = viewsFor(version);
      const record = encode(views.raw, options)(body);
      if (isLeft(record)) return record;
      const inSequence = decode(views.disassembled, options)(record.right);
      const isFinal = isRight(inSequence)
        ? options?.rawOffsets || hasOnlyLabels(inSequence.right)
        : inSequence.left.kind === 'limit';
      if (isFinal) return inSequence;
      return pipe(
        recovered(views, body, options),
        orElse((error) =>
          isRight(inSequence)
            ? safeToEdit(inSequence.right, options)
            : left({ ...error, offset: codeOffset(record.right) + error.offset }),
        ),
      );
    });

/** The inverse of `disassemble`. `maxStack`, `localCount` and the scope depths stay as they are. */
export const assemble =
  (version: AbcVersion, options?: AssemblyOptions) =>
  (body: DisassembledBody): Either<EncodeError, MethodBody> =>
    onBlock(version, () => {
      const views = viewsFor(version);
      return pipe(
        encode(views.disassembled, options)(body),
        tap(() => safeToEdit(body, options)),
        flatMap((record) => {
          const original = originalOf(views, body, options);
          return original ? encode(views.raw, options)({ ...body, ...original }) : right(record);
        }),
        flatMap(decode(views.raw, options)),
      );
    });
