import type { Action } from '../../actions/model.js';
import { isBytes, type Path, type Typed } from '../../combinators/index.js';
import { counted, property } from '../../combinators/internal.js';
import { isLoose, scriptLister } from '../scripts/loose.js';
import { countOf, isWait } from '../scripts/skips.js';
import { asStandard, type Catalog } from '../walk/catalog.js';
import { bodiesOf, jumpTargets, listed, scriptsIn } from '../walk/scripts.js';
import { nodesOf, pathOf, type Node } from '../walk/tree.js';
import type { FindingKind, Report, Rule, Subject } from './model.js';

const BODY_NOT_RUN: FindingKind = { code: 'malformed-action', rule: 'try-body-off' };
const DEAD_MALFORMED: FindingKind = { code: 'malformed-action', severity: 'warning' };
const SKIPS_TOO_FAR: FindingKind = { code: 'raw-jump', rule: 'skip-past-end' };
const VALUE_TOO_NEW: FindingKind = { code: 'action-too-new', rule: 'push-type-too-new' };
const WRONG_MACHINE: FindingKind = {
  code: 'malformed-action',
  rule: 'avm1-in-actionscript-3',
  severity: 'warning',
};

/** Version 4 has only strings and floats. */
const FIRST_TYPED_PUSH_VERSION = 5;
const FIRST_ACTIONSCRIPT_3_VERSION = 9;

const TRY_BODIES = [
  ['catchBody', 'hasCatch'],
  ['finallyBody', 'hasFinally'],
] as const;

const checkTry = (action: Action, path: Path, report: Report): void => {
  if (action.type !== 'Try') return;
  for (const [body, flag] of TRY_BODIES) {
    if (action[flag] || countOf(action[body]) === 0) continue;
    report(BODY_NOT_RUN, [...path, body], `players do not run this body, as ${flag} is false`);
  }
};

const checkSkips = (list: unknown, path: Path, report: Report): void => {
  if (!Array.isArray(list)) return;
  let left = countOf(list);
  list.forEach((action: Typed, index) => {
    left -= action?.type === 'Label' ? 0 : 1;
    if (!isWait(action) || action.skip <= left) return;
    const cause = `it skips ${counted(action.skip, 'action')}, and its list has ${left} more`;
    report(SKIPS_TOO_FAR, [...path, index, 'skip'], cause);
  });
};

/** Reports each type of action, and of Push value, that is newer than the movie, once for a script. */
const checkVersions = (
  { catalog, movie: { version } }: Subject,
  nodes: readonly Node[],
  report: Report,
): void => {
  const reported = new Set<string>();
  const isFirst = (name: string): boolean => !reported.has(name) && Boolean(reported.add(name));
  const needs = (name: string, since: number): string =>
    `${name} needs version ${since}, and the movie's is ${version}`;
  for (const node of nodes) {
    const action = node.record as Action;
    const since = catalog.actions.get(action.type)?.since ?? 0;
    if (since > version && isFirst(action.type))
      report('action-too-new', pathOf(node), needs(action.type, since));
    if (action.type !== 'Push' || since > version || version >= FIRST_TYPED_PUSH_VERSION) continue;
    action.values?.forEach(({ type }, index) => {
      const name = `a pushed ${type}`;
      if (type === 'String' || type === 'Float' || !isFirst(name)) return;
      report(VALUE_TOO_NEW, pathOf(node, ['values', index]), needs(name, FIRST_TYPED_PUSH_VERSION));
    });
  }
};

const checkRawJumps = (catalog: Catalog, node: Node, report: Report): void => {
  const description = catalog.actions.get(node.record.type)?.description;
  if (!description) return;
  jumpTargets(description, node.record, (target, _, field) => {
    if (typeof target === 'number') {
      const cause = `the jump is the number ${target}, not a label, so it will not follow edits`;
      report('raw-jump', pathOf(node, field), cause);
    }
    return target;
  });
};

const isMalformed = ({ record }: Node): boolean => record.type === 'MalformedAction';

const runsActionScript3 = ({ catalog, movie }: Subject): boolean => {
  const first = movie.tags.find(({ type }) => type === 'FileAttributes');
  const isMarked = first && property(asStandard(catalog, first), 'actionScript3') === true;
  return isMarked === true && movie.version >= FIRST_ACTIONSCRIPT_3_VERSION;
};

/** Each script is a list of whole actions that the movie's player runs, and whose jumps land on labels. */
export const scriptRule: Rule = (subject) => {
  const { catalog, movie } = subject;
  const bodies = bodiesOf(catalog);
  const ignoresAvm1 = runsActionScript3(subject);
  const recovered = scriptLister(movie, { tagSet: catalog.tagSet });

  return ({ record: tag }, report) => {
    for (const { script, path } of scriptsIn(catalog, tag)) {
      const actions = listed(catalog, movie, script);
      const nodes = nodesOf(bodies, actions, path);
      if (isBytes(script)) {
        const cause = actions ? 'is kept as bytes' : 'cannot be read as a list of actions';
        report('script-as-bytes', path, `the script ${cause}`);
      }
      if (ignoresAvm1 && nodes.length > 0)
        report(WRONG_MACHINE, path, 'players do not run these actions in an ActionScript 3 movie');
      checkVersions(subject, nodes, report);
      checkSkips(actions, path, report);
      // Obfuscators leave junk that never runs.
      const isJunk =
        nodes.some(isMalformed) &&
        isLoose(catalog, movie, script) &&
        !nodesOf(bodies, recovered(script), []).some(isMalformed);
      for (const node of nodes) {
        if (isMalformed(node)) {
          const kind = isJunk ? DEAD_MALFORMED : 'malformed-action';
          report(kind, pathOf(node), 'the action is too short for its fields');
        }
        checkRawJumps(catalog, node, report);
        if (node.record.type === 'Try') checkTry(node.record as Action, pathOf(node), report);
        bodies(node.record, (body, field) => (checkSkips(body, pathOf(node, field), report), body));
      }
    }
  };
};
