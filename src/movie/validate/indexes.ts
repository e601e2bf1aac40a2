import { formatPath } from '../../combinators/index.js';
import { indexDefinitions, indexesIn } from '../walk/indexes.js';
import { leadingId } from '../walk/opaque.js';
import { pathOf } from '../walk/tree.js';
import type { Rule } from './model.js';

/** Each index that a custom tag uses is defined before it. */
export const indexRule: Rule = ({ catalog, nodes }) => {
  const definitions = indexDefinitions(catalog, nodes);
  const unread = new Set(nodes.map(({ record }) => leadingId(record)));
  const defined = new Set<string>();
  return ({ record }, report) => {
    for (const { role, index, name, path } of indexesIn(catalog, record)) {
      if (role === 'defines') defined.add(name);
      if (defined.has(name)) continue;
      const definition = definitions.get(name);
      if (definition) {
        const where = formatPath(pathOf(definition));
        report('id-used-early', path, `${name} is not defined until ${where}`);
      } else if (!unread.has(index)) report('id-undefined', path, `no tag defines ${name}`);
    }
  };
};
