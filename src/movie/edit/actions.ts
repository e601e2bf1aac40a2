import type { Action } from '../../actions/model.js';
import type { Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import type { TagSetOption } from '../model.js';
import { catalogOf } from '../walk/catalog.js';
import { bodiesOf, listed, scriptsOf } from '../walk/scripts.js';
import { rewriteTags } from '../walk/tags.js';
import { rewrite, type Join } from '../walk/tree.js';

const isCounted = (action: Typed): boolean => action?.type !== 'Label';

/** How many actions a WaitForFrame skips; nothing for another action. */
const skipOf = (action: Typed): number | undefined => {
  const waits = action?.type === 'WaitForFrame' || action?.type === 'WaitForFrame2';
  const skip = waits ? property(action, 'skip') : undefined;
  return typeof skip === 'number' ? skip : undefined;
};

/** WaitForFrame counts the actions that it skips, so it must count what has become of them. */
const joinKeepingSkips: Join = (outcomes, before) => {
  const groups = outcomes.map((outcome): readonly Typed[] => [outcome].flat());
  const sizes = groups.map((group) => group.filter(isCounted).length);
  return groups.flatMap((group, index) => {
    const skip = skipOf(before[index]!);
    if (skip === undefined) return group;
    let growth = 0;
    for (let at = index + 1, left = skip; left > 0 && at < before.length; at++) {
      const size = isCounted(before[at]!) ? 1 : 0;
      growth += sizes[at]! - size;
      left -= size;
    }
    return group.map((action, position) => {
      if (skipOf(action) !== skip) return action;
      const added = growth + group.slice(position + 1).filter(isCounted).length;
      return added === 0 ? action : { ...action, skip: skip + added };
    });
  });
};

/**
 * Replaces each action with another or with a list: in frames, buttons, clip events and the bodies
 * of functions. A script given as bytes becomes a list if something in it changes, and is passed
 * over if it cannot be decoded. Labels are visited too; keep those that jumps name.
 */
export const mapActions =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    change: (
      action: Action<Given<CustomAction>>,
    ) => Action<Given<CustomAction>> | readonly Action<Given<CustomAction>>[],
    options?: TagSetOption<CustomTag, CustomAction>,
  ): Accepted<CustomTag, CustomAction>['edit'] =>
  (movie) => {
    const catalog = catalogOf(options, movie);
    const [scripts, bodies] = [scriptsOf(catalog), bodiesOf(catalog)];
    const changeOne = (action: Typed) => change(action as Action<CustomAction>);
    return rewriteTags(catalog, movie, (tag) =>
      scripts(tag, (script) => {
        const actions = listed(catalog, movie, script);
        const changed = rewrite(bodies, actions, changeOne, joinKeepingSkips);
        return changed === actions ? script : changed;
      }),
    );
  };
