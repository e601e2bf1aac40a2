import { diffArrays } from 'diff';
import { decodeAbc } from '../../abc/abc.js';
import { layoutOf } from '../../assembler/avm2/layout.js';
import { blockLines } from '../../assembler/avm2/print/items.js';
import { catching } from '../../assembler/syntax/errors.js';
import { isBytes } from '../../combinators/index.js';
import { addTo } from '../../movie/characters/references/names.js';
import type { Difference } from './differences.js';

/** How one class, member or function of a block differs. */
export interface CodeDifference {
  /** Such as `class game.Hero, method hit`. */
  readonly owner: string;
  /** Lines of the assembler's text, each after `+`, `-` or a space. `...` stands for lines that are left out. */
  readonly lines: readonly string[];
}

const CONTEXT = 2;
// Aligning takes time by the square of this. Methods that differ by more are shown whole.
const MOST_EDITS = 2000;

const linesByOwner = (block: unknown): ReadonlyMap<string, readonly string[]> | undefined => {
  const abc = isBytes(block) ? decodeAbc(block) : undefined;
  const lines = abc?._tag === 'Right' ? catching(() => blockLines(layoutOf(abc.right))) : undefined;
  if (lines?._tag !== 'Right') return undefined;
  const byOwner = new Map<string, string[]>();
  for (const { owner, text } of lines.right)
    if (text !== '') addTo(byOwner, owner || 'the block', text);
  return byOwner;
};

const marked = (mark: string, lines: readonly string[]): readonly string[] =>
  lines.map((line) => mark + line);

const changedLines = (before: readonly string[], after: readonly string[]): readonly string[] => {
  const runs =
    before.length && after.length
      ? diffArrays([...before], [...after], { maxEditLength: MOST_EDITS })
      : undefined;
  if (!runs) return [...marked('-', before), ...marked('+', after)];
  if (!runs.some(({ added, removed }) => added || removed)) return [];
  return runs.flatMap(({ added, removed, value }, at) => {
    if (added || removed) return marked(added ? '+' : '-', value);
    const [head, tail] = [at === 0 ? 0 : CONTEXT, at === runs.length - 1 ? 0 : CONTEXT];
    if (value.length <= head + tail) return marked(' ', value);
    return [
      ...marked(' ', value.slice(0, head)),
      ...(head && tail ? ['...'] : []),
      ...marked(' ', value.slice(value.length - tail)),
    ];
  });
};

/** What a changed block of ActionScript 3 changes, by class and method. Empty for any other difference. */
export const codeDifferences = ({ before, after }: Difference): readonly CodeDifference[] => {
  const isBlock = before?.path.at(-1) === 'abc' && after !== undefined;
  const [old, next] = isBlock ? [linesByOwner(before.value), linesByOwner(after.value)] : [];
  if (!old || !next) return [];
  return [...new Set([...old.keys(), ...next.keys()])]
    .map((owner) => ({ owner, lines: changedLines(old.get(owner) ?? [], next.get(owner) ?? []) }))
    .filter(({ lines }) => lines.length > 0);
};
