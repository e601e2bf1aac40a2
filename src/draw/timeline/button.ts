import type { Typed } from '../../combinators/index.js';
import { summarize } from '../../combinators/internal.js';
import { at, refusal } from '../../media/import/refusal.js';
import { IDENTITY_COLOR_TRANSFORM } from '../../records/color.js';
import { IDENTITY_MATRIX } from '../../records/geometry.js';
import type { ButtonAction, ButtonRecord2, DefineButton2 } from '../../tags/buttons.js';
import { checkedDrawable } from './drawable.js';
import type { Button, Drawable } from './model.js';

const TRANSITIONS = new Map<string, ButtonAction['transitions'][number]>([
  ['press', 'overUpToOverDown'],
  ['release', 'overDownToOverUp'],
  ['releaseOutside', 'outDownToIdle'],
  ['rollOver', 'idleToOverUp'],
  ['rollOut', 'overUpToIdle'],
  ['dragOver', 'outDownToOverDown'],
  ['dragOut', 'overDownToOutDown'],
]);

const STATES = ['up', 'over', 'down', 'hitTest'] as const;

const recordsOf = (
  button: Button<Typed, Typed>,
  idOf: (drawable: Drawable<Typed, Typed>) => number,
): ButtonRecord2[] => {
  const { up, over = up, down = over, hitArea = up } = button;
  const stacks = Object.entries({ up, over, down, hitArea }).map(([name, stack]) =>
    at([name], () => [stack].flat().map(checkedDrawable).map(idOf)),
  );
  const height = Math.max(...stacks.map((stack) => stack.length));
  // States that share a character share its record, so that a clip plays on through a change.
  return Array.from({ length: height }, (_, level) =>
    [...new Set(stacks.flatMap((stack) => stack.slice(level, level + 1)))].map((id) => ({
      states: STATES.filter((_, state) => stacks[state]![level] === id),
      id,
      depth: level + 1,
      matrix: IDENTITY_MATRIX,
      colorTransform: IDENTITY_COLOR_TRANSFORM,
    })),
  ).flat();
};

const actionsOf = ({ on = {} }: Button<Typed, Typed>): ButtonAction<Typed>[] =>
  Object.entries(on).flatMap(([event, actions]) => {
    const transition = TRANSITIONS.get(event);
    if (transition === undefined) {
      throw refusal('invalid', `one of ${[...TRANSITIONS.keys()].join(', ')}`, summarize(event));
    }
    return actions ? [{ transitions: [transition], key: 0, overDownToIdle: false, actions }] : [];
  });

/** The tag of a button, whose parts have the ids that `idOf` gives. It throws a refusal. */
export const buttonTag = (
  button: Button<Typed, Typed>,
  id: number,
  idOf: (drawable: Drawable<Typed, Typed>) => number,
): DefineButton2<Typed> => ({
  type: 'DefineButton2',
  id,
  trackAsMenu: false,
  records: recordsOf(button, idOf),
  buttonActions: at(['on'], () => actionsOf(button)),
});
