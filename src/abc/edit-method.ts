import { flatMap, getOrElse, left, map, mapLeft, tryCatch, type Either } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { CodecError } from '../combinators/index.js';
import { codecError, sameValue, summarize } from '../combinators/internal.js';
import type { Abc } from './abc.js';
import { assemble, disassemble, type AssemblyOptions } from './assembly.js';
import { onBlock, under } from './errors.js';
import { frameSizeOf } from './frame-size.js';
import type { DisassembledBody } from './instructions.js';
import type { MethodBody } from './method-body.js';

const withRoomFor = (abc: Abc, listing: DisassembledBody, body: MethodBody): MethodBody => {
  const needed = frameSizeOf(abc, listing);
  return {
    ...body,
    maxStack: Math.max(body.maxStack, needed.maxStack),
    localCount: Math.max(body.localCount, needed.localCount),
    maxScopeDepth: Math.max(body.maxScopeDepth, needed.maxScopeDepth),
  };
};

const editThrew = (thrown: unknown): CodecError => {
  const found = thrown instanceof Error ? thrown.message : summarize(thrown);
  const error = {
    kind: 'invalid',
    path: [],
    offset: 0,
    expected: 'an edited body',
    found,
  } as const;
  return codecError(error, `the edit threw: ${found}`);
};

const editBody = (
  abc: Abc,
  body: MethodBody,
  edit: (body: DisassembledBody) => DisassembledBody,
  options: AssemblyOptions | undefined,
): Either<CodecError, MethodBody> => {
  // Code with raw offsets is assembled and read again, which turns those offsets into labels.
  const followable = (edited: DisassembledBody, assembled: MethodBody): DisassembledBody =>
    options?.rawOffsets
      ? getOrElse(() => edited)(disassemble(abc, { limits: options.limits })(assembled))
      : edited;
  return pipe(
    disassemble(abc, options)(body),
    flatMap((listing) => tryCatch(() => edit(listing), editThrew)),
    flatMap((edited) =>
      pipe(
        assemble(abc, options)(edited),
        map((assembled) =>
          sameValue(assembled, body)
            ? body
            : withRoomFor(abc, followable(edited, assembled), assembled),
        ),
      ),
    ),
  );
};

/**
 * Changes the instructions of one method, given by its index in `methods`. It raises `maxStack`,
 * `localCount` and `maxScopeDepth` to what the new code needs, and changes nothing else.
 */
export const editMethod =
  (method: number, edit: (body: DisassembledBody) => DisassembledBody, options?: AssemblyOptions) =>
  (abc: Abc): Either<CodecError, Abc> =>
    onBlock(abc, () => {
      const index = abc.bodies.findIndex((body) => body.method === method);
      const body = abc.bodies[index];
      if (!body) {
        const expected = `a body for method ${method}`;
        return left(
          codecError({ kind: 'missing', path: ['bodies'], offset: 0, expected, found: 'none' }),
        );
      }
      return pipe(
        editBody(abc, body, edit, options),
        map((edited) =>
          edited === body ? abc : { ...abc, bodies: abc.bodies.with(index, edited) },
        ),
        mapLeft(under(['bodies', index])),
      );
    });
