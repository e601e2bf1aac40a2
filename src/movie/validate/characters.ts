import { formatPath } from '../../combinators/index.js';
import { asStandard } from '../walk/catalog.js';
import { MAX_ID, definedBy, mentionsIn } from '../walk/ids.js';
import { leadingId } from '../walk/opaque.js';
import { pathOf, type Node } from '../walk/tree.js';
import type { Rule, Subject } from './model.js';

/** The first tag to define each id. */
const definitionsIn = ({ catalog, nodes }: Subject): ReadonlyMap<number, Node> => {
  const definitions = new Map<number, Node>();
  for (const node of nodes) {
    for (const id of definedBy(catalog, node.record)) {
      if (!definitions.has(id)) definitions.set(id, node);
    }
  }
  return definitions;
};

const isInside = (node: Node, outer: Node | undefined): boolean => {
  for (let at = node.parent; at; at = at.parent) if (at === outer) return true;
  return false;
};

const where = (node: Node): string => formatPath(pathOf(node));

const MAY_BE_SPRITES = ['DefineSprite', 'ImportAssets', 'ImportAssets2'];

/** Each character is defined once and before its use, and each sprite is initialized at most once. */
export const characterRule: Rule = (subject) => {
  const { catalog, nodes } = subject;
  const definitions = definitionsIn(subject);
  // A tag that was not decoded may well be the definition.
  const unread = new Set(nodes.map(({ record }) => leadingId(record)));
  const defined = new Set<number>();
  const initialized = new Map<number, Node>();

  return (node, report) => {
    const tag = asStandard(catalog, node.record);
    for (const { id, role, path } of mentionsIn(catalog, node.record)) {
      const definition = definitions.get(id);
      if (role === 'defines') {
        if (!Number.isInteger(id) || id < 1 || id > MAX_ID) {
          report('id-out-of-range', path, `the id ${id} is outside 1..${MAX_ID}`);
        }
        if (definition && defined.has(id)) {
          report('id-defined-twice', path, `${where(definition)} already defines character ${id}`);
        }
        defined.add(id);
      } else if (!definition) {
        if (unread.has(id) || tag?.type === 'DoInitAction') continue;
        if (Number.isInteger(id) && id >= 1 && id <= MAX_ID) {
          report('id-undefined', path, `no tag defines character ${id}`);
        } else report('id-out-of-range', path, `the id ${id} is outside 1..${MAX_ID}`);
      } else if (!defined.has(id)) {
        report('id-used-early', path, `character ${id} is not defined until ${where(definition)}`);
      } else if (role === 'uses' && isInside(node, definition)) {
        report('id-used-early', path, `character ${id} is used inside its own definition`);
      }
    }

    if (tag?.type !== 'DoInitAction') return;
    const { id } = tag;
    const type = definitions.get(id)?.record.type;
    if (type === undefined ? !unread.has(id) : !MAY_BE_SPRITES.includes(type)) {
      const cause = type
        ? `character ${id} is a ${type}, not a sprite`
        : `there is no sprite ${id}`;
      report('init-without-sprite', ['id'], cause);
    }
    const earlier = initialized.get(id);
    if (earlier) report('init-repeated', ['id'], `${where(earlier)} already initializes ${id}`);
    else initialized.set(id, node);
  };
};
