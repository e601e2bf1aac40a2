import { isBytes } from '../../combinators/index.js';
import { bodiesOf, jumpTargets, listed, scriptsIn } from '../walk/scripts.js';
import { nodesOf, pathOf } from '../walk/tree.js';
import type { Rule } from './model.js';

/** Each script is a list of whole actions, no newer than the movie, whose jumps land on labels. */
export const scriptRule: Rule =
  ({ catalog, movie }) =>
  ({ record: tag }, report) => {
    const { version } = movie;
    for (const { script, path } of scriptsIn(catalog, tag)) {
      const actions = listed(catalog, movie, script);
      if (isBytes(script)) {
        const cause = actions ? 'is kept as bytes' : 'cannot be read as a list of actions';
        report('script-as-bytes', path, `the script ${cause}`);
      }
      const tooNew = new Set<string>();
      for (const node of nodesOf(bodiesOf(catalog), actions, path)) {
        const { type } = node.record;
        if (type === 'MalformedAction') {
          report('malformed-action', pathOf(node), 'the action is too short for its fields');
        }
        const codec = catalog.actions.get(type);
        if (!codec) continue;
        if (codec.since > version && !tooNew.has(type)) {
          tooNew.add(type);
          const cause = `${type} needs version ${codec.since}, and the movie's is ${version}`;
          report('action-too-new', pathOf(node), cause);
        }
        jumpTargets(codec.description, node.record, (target, _, field) => {
          if (typeof target === 'number') {
            const cause = `the jump is the number ${target}, not a label, so it will not follow edits`;
            report('raw-jump', pathOf(node, field), cause);
          }
          return target;
        });
      }
    }
  };
