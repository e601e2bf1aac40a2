import type { Action, Actions } from '../../actions/model.js';
import type { PushValue } from '../../actions/push.js';
import { forwardBranches, type ScriptEffect } from './script-effect.js';

/** Turns `this.stop()` into the Stop that it means, and `this.play()` into Play. */
const withPlainCalls = (actions: readonly Action[]): readonly Action[] => {
  const plain: Action[] = [];
  let pool: readonly string[] = [];
  const lastText = (action: Action | undefined): string | undefined => {
    const value: PushValue | undefined = action?.type === 'Push' ? action.values.at(-1) : undefined;
    if (value?.type === 'Constant8' || value?.type === 'Constant16') return pool[value.index];
    return value?.type === 'String' ? value.value : undefined;
  };
  for (const action of actions) {
    if (action.type === 'ConstantPool') pool = action.constants;
    const [object, get, method] = [plain.at(-3), plain.at(-2), plain.at(-1)];
    const isOwnCall =
      action.type === 'CallMethod' && get?.type === 'GetVariable' && lastText(object) === 'this';
    const name = isOwnCall ? lastText(method) : undefined;
    if (name === 'stop' || name === 'play') {
      plain.splice(-3, 3, { type: name === 'stop' ? 'Stop' : 'Play' });
    } else plain.push(action);
  }
  return plain;
};

const HARMLESS: ReadonlySet<string> = new Set(['Stop', 'ConstantPool', 'Push', 'Pop', 'Label']);

/** Reads an AVM1 script without running it. */
export const avm1Effect = (script: Actions): ScriptEffect => {
  if (!Array.isArray(script)) return { stops: false, doesMore: true };
  const actions = withPlainCalls(script);
  const branches = forwardBranches();
  let [stops, isOwnTimeline, skipped] = [false, true, 0];
  for (const action of actions) {
    const isCertain = !branches.maySkip() && skipped-- <= 0 && isOwnTimeline;
    if (action.type === 'Label') branches.reach(action.name);
    else if (action.type === 'If' || action.type === 'Jump') branches.jumpTo(action.target);
    else if (action.type === 'WaitForFrame' || action.type === 'WaitForFrame2') {
      skipped = action.skip;
    } else if (action.type === 'SetTarget') isOwnTimeline = action.target === '';
    else if (action.type === 'SetTarget2') isOwnTimeline = false;
    else if (isCertain && action.type === 'Stop') stops = true;
    else if (isCertain && action.type === 'Play') stops = false;
  }
  return { stops, doesMore: actions.some(({ type }) => !HARMLESS.has(type)) };
};
