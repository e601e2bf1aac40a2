import type { Action } from '../../actions/model.js';
import type { Typed } from '../../combinators/index.js';
import { once } from '../../combinators/internal.js';
import type { Accepted } from '../accepted.js';
import type { Given } from '../given.js';
import { catalogOf, type Catalog } from '../walk/catalog.js';
import { bodiesOf } from '../walk/scripts.js';
import type { WalkOptions } from '../walk/tags.js';
import { rewrite, type Outcome } from '../walk/tree.js';
import { labelsIn, namerFor, type Namer } from './labels.js';
import { rewriteScripts, scriptLister, scriptOptions } from './loose.js';
import { withinReach } from './reach.js';
import { keepingJumps } from './recover.js';
import { joinKeepingSkips } from './skips.js';

/** What replaces an action, with new labels renamed where they would clash with those of its script. */
const withOwnLabels = (
  catalog: Catalog,
  namer: () => Namer,
  action: Typed,
  group: readonly Typed[],
): readonly Typed[] => {
  const added = group.filter((item) => item !== action);
  if (labelsIn(catalog, added).defined.size === 0) return group;
  // In a copy of the action, its own labels and jumps cannot be told from new ones of the same name.
  const copied = labelsIn(catalog, added.length < group.length ? [] : [action]);
  const adopted = namer().adopt(
    added,
    (name, { used }) => used.has(name) && !copied.defined.has(name) && !copied.used.has(name),
  );
  let next = 0;
  return group.map((item) => (item === action ? item : adopted[next++]!));
};

const mapScript = (
  catalog: Catalog,
  actions: unknown,
  change: (action: Typed) => Outcome,
): unknown => {
  const namer = once(() => namerFor(catalog, actions));
  const changeOne = (action: Typed): Outcome => {
    const outcome = change(action);
    return outcome === action ? action : withOwnLabels(catalog, namer, action, [outcome].flat());
  };
  return rewrite(bodiesOf(catalog), actions, changeOne, joinKeepingSkips);
};

/**
 * Replaces each action with another or with a list: in frames, buttons, clip events and the bodies
 * of functions. A script that is bytes or obfuscated is seen as a plain list, and becomes that if
 * something in it changes. Labels are visited too; keep those that jumps name.
 */
export const mapActions =
  <CustomTag extends Typed = never, CustomAction extends Typed = never>(
    change: (
      action: Action<Given<CustomAction>>,
    ) => Action<Given<CustomAction>> | readonly Action<Given<CustomAction>>[],
    options?: WalkOptions<CustomTag, CustomAction>,
  ): Accepted<CustomTag, CustomAction>['edit'] =>
  (movie) => {
    const [catalog, list] = [catalogOf(options, movie), scriptLister(movie, options)];
    const reaching = withinReach(scriptOptions(movie, options));
    const changeScript = (script: unknown): unknown => {
      const actions = list(script);
      const changed = mapScript(catalog, actions, (action) =>
        change(action as Action<CustomAction>),
      );
      return changed === actions ? script : reaching(changed as readonly Typed[]);
    };
    const edited = rewriteScripts(catalog, movie, changeScript, options);
    return edited === movie ? movie : keepingJumps(movie, edited, options, Object.is);
  };
