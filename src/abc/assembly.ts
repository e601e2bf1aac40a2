import { flatMap, left, map, mapLeft, right, type Either } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import {
  decode,
  encode,
  formatPath,
  type CodecError,
  type DecodeError,
  type EncodeError,
  type Path,
  type RunOptions,
} from '../combinators/index.js';
import { codecError } from '../combinators/internal.js';
import type { Abc } from './abc.js';
import { bodyViews, type BodyViews, type DisassembledBody } from './instructions.js';
import type { MethodBody } from './method-body.js';
import { liveRawOffset } from './raw-offsets.js';
import { dialectOf, type AbcVersion } from './versions.js';

/** Options for turning code into instructions and back. */
export interface AssemblyOptions extends RunOptions {
  /**
   * Allows an exception handler, or a branch that can be reached, to hold a number instead of a
   * label. The number is written as it is, so it does not follow an edit. Off by default.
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

/**
 * Reads the code of a body as instructions, with labels for its branches and exception handlers.
 * Give it the `Abc`, whose version says which instructions there are. A `Left` tells why the code
 * cannot be read in sequence; the body is still good as bytes.
 */
export const disassemble =
  (version: AbcVersion, options?: AssemblyOptions) =>
  (body: MethodBody): Either<DecodeError, DisassembledBody> => {
    const { raw, disassembled } = viewsFor(version);
    return pipe(
      encode(raw, options)(body),
      flatMap(decode(disassembled, options)),
      flatMap((result) => safeToEdit(result, options)),
    );
  };

/** The inverse of `disassemble`. `maxStack`, `localCount` and the scope depths stay as they are. */
export const assemble =
  (version: AbcVersion, options?: AssemblyOptions) =>
  (body: DisassembledBody): Either<EncodeError, MethodBody> => {
    const { raw, disassembled } = viewsFor(version);
    return pipe(
      encode(disassembled, options)(body),
      flatMap((bytes) => map(() => bytes)(safeToEdit(body, options))),
      flatMap(decode(raw, options)),
    );
  };

const under =
  (steps: Path) =>
  (error: CodecError): CodecError => {
    const cause = error.message.slice(error.path.length && `${formatPath(error.path)}: `.length);
    return codecError({ ...error, path: [...steps, ...error.path] }, cause);
  };

/** Changes the instructions of one method, given by its index in `methods`, and nothing else. */
export const editMethod =
  (method: number, edit: (body: DisassembledBody) => DisassembledBody, options?: AssemblyOptions) =>
  (abc: Abc): Either<CodecError, Abc> => {
    const index = abc.bodies.findIndex((body) => body.method === method);
    const body = abc.bodies[index];
    if (!body) {
      const expected = `a body for method ${method}`;
      return left(
        codecError({ kind: 'missing', path: ['bodies'], offset: 0, expected, found: 'none' }),
      );
    }
    return pipe(
      disassemble(abc, options)(body),
      map(edit),
      flatMap(assemble(abc, options)),
      map((edited) => ({ ...abc, bodies: abc.bodies.with(index, edited) })),
      mapLeft(under(['bodies', index])),
    );
  };
