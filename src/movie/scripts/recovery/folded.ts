import type { Action } from '../../../actions/model.js';
import { push } from '../../build/actions.js';
import type { Folded, Store } from '../flow/fold.js';
import type { Operand } from '../flow/operands.js';
import type { Code } from './code.js';

/** An action of a recovered script: the position of one in the file, or a new one. */
export type Piece = number | Action;

/** Of a run of stores to one variable, only the last value matters. */
const withLastValues = (effects: Folded['effects']): Folded['effects'] => {
  const kept: (Store | number)[] = [];
  const latest = new Map<number, { readonly index: number; readonly isLocal: boolean }>();
  for (const effect of effects) {
    if (typeof effect === 'number') {
      kept.push(effect);
      continue;
    }
    const earlier = latest.get(effect.key);
    // A local variable that is defined later is another one.
    if (earlier && (earlier.isLocal || !effect.isLocal))
      kept[earlier.index] = { ...effect, isLocal: earlier.isLocal };
    else latest.set(effect.key, { index: kept.push(effect) - 1, isLocal: effect.isLocal });
  }
  return kept;
};

/** The actions that leave the same variables, constants and stack behind as some folded code. */
export const piecesOf = (code: Code, { effects, stack }: Folded): readonly Piece[] => {
  const pushing = (operands: readonly Operand[]): Action =>
    push(
      ...operands.map((operand) => (typeof operand === 'object' ? code.valueOf(operand) : operand)),
    );
  const pieces = withLastValues(effects).flatMap((effect): Piece[] =>
    typeof effect === 'number'
      ? [effect]
      : [
          pushing([effect.name, effect.value]),
          { type: effect.isLocal ? 'DefineLocal' : 'SetVariable' },
        ],
  );
  return stack.length > 0 ? [...pieces, pushing(stack)] : pieces;
};
