import type { Action } from '../../actions/model.js';
import type { Typed } from '../../combinators/index.js';
import type { Given } from '../given.js';
import type { TagSetOption } from '../model.js';
import { catalogOf } from '../walk/catalog.js';
import { namerFor, type Namer } from './labels.js';
import { countOf, isWait, skippedEnd } from './skips.js';

type List<CustomAction extends Typed> = readonly Action<Given<CustomAction>>[];

/** Makes each End of a script go on with what follows that script. */
const runningOn = (script: readonly Typed[], namer: Namer): readonly Typed[] => {
  if (!script.some(({ type }) => type === 'End')) return script;
  const name = namer.fresh();
  const jump = { type: 'Jump', target: name };
  const label = { type: 'Label', name };
  return [...script.map((action) => (action.type === 'End' ? jump : action)), label];
};

const isPool = ({ type }: Typed): boolean => type === 'ConstantPool';

/** One script that runs several in turn. Labels that clash are renamed. */
export function joinActions<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  scripts: readonly List<CustomAction>[],
  options?: TagSetOption<CustomTag, CustomAction>,
): List<CustomAction>;
export function joinActions(
  scripts: readonly (readonly Typed[])[],
  options?: TagSetOption<Typed, Typed>,
): readonly Typed[] {
  const namer = namerFor(catalogOf(options), []);
  return scripts.flatMap((script) => runningOn(namer.adopt(script), namer));
}

/**
 * Splices one script into another, before the action at `index`, which counts as in `slice`. Its
 * labels are renamed where they clash, a WaitForFrame around it skips it too, and if it has its own
 * ConstantPool, the other script's is set again after it.
 */
export function insertActions<CustomTag extends Typed = never, CustomAction extends Typed = never>(
  index: number,
  inserted: List<CustomAction>,
  options?: TagSetOption<CustomTag, CustomAction>,
): (script: List<CustomAction>) => List<CustomAction>;
export function insertActions(
  index: number,
  inserted: readonly Typed[],
  options?: TagSetOption<Typed, Typed>,
): (script: readonly Typed[]) => readonly Typed[] {
  return (script) => {
    const [before, after] = [script.slice(0, index), script.slice(index)];
    const namer = namerFor(catalogOf(options), script);
    const pool = after.length > 0 && inserted.some(isPool) ? before.findLast(isPool) : undefined;
    const added = [...runningOn(namer.adopt(inserted), namer), ...(pool ? [pool] : [])];
    const counting = before.map((action, at) =>
      isWait(action) && skippedEnd(script, at, action.skip) > before.length
        ? { ...action, skip: action.skip + countOf(added) }
        : action,
    );
    return [...counting, ...added, ...after];
  };
}
