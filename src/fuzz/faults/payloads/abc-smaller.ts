// Shrinks a block of ABC so that it stays readable and its indexes stay in range.
import { flatMap, getOrElseW, map, traverseArray } from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { decodeAbc, encodeAbc } from '../../../abc/abc.js';
import { assemble, disassemble } from '../../../abc/assembly.js';
import type { Bytes } from '../../../combinators/index.js';
import { memoize, property } from '../../../combinators/internal.js';
import { listEdits, type Edit, type Put } from '../edits.js';
import { withoutUnused, type ListedBlock } from './abc-unused.js';

/** A block with its code as instructions, if all of it can be read. */
export const listedBlock = memoize((bytes: Bytes): ListedBlock | undefined =>
  pipe(
    decodeAbc(bytes),
    flatMap((abc) =>
      pipe(
        traverseArray(disassemble(abc))(abc.bodies),
        map((bodies) => ({ ...abc, bodies })),
      ),
    ),
    getOrElseW(() => undefined),
  ),
);

const bytesOf = (block: ListedBlock): Bytes | undefined =>
  pipe(
    traverseArray(assemble(block))(block.bodies),
    flatMap((bodies) => encodeAbc({ ...block, bodies })),
    getOrElseW(() => undefined),
  );

/** The lists to which no index refers, those that hold most first. */
const INNER_LISTS = [
  ['scripts', 'traits'],
  ['instances', 'traits'],
  ['classes', 'traits'],
  ['bodies', 'exceptions'],
  ['bodies', 'code'],
  ['bodies', 'traits'],
  ['instances', 'interfaces'],
] as const;

/** Drops scripts, traits and instructions, each with whatever only they used, then shortens strings. */
export function* blockEdits(block: ListedBlock, length: number, put: Put): Generator<Edit> {
  const changing = (change: object): unknown => {
    const bytes = bytesOf(withoutUnused({ ...block, ...change }));
    return bytes && bytes.length < length ? put(bytes) : undefined;
  };
  yield () => changing({});
  yield* listEdits(block.scripts, (scripts) => changing({ scripts }));
  for (const [outer, inner] of INNER_LISTS) {
    const items: readonly object[] = block[outer];
    for (const [index, item] of items.entries()) {
      yield* listEdits(property(item, inner) as unknown[], (list) =>
        changing({ [outer]: items.with(index, { ...item, [inner]: list }) }),
      );
    }
  }
  const { entries } = block.strings;
  for (const [index, text] of entries.entries()) {
    if (text.length > 1) yield () => changing({ strings: { entries: entries.with(index, 'a') } });
  }
}
