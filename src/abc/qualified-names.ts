import type { Abc } from './abc.js';
import { requireBlock } from './errors.js';
import type { Multiname } from './names.js';
import { entryOf } from './pool.js';

/** TypeNames can form a cycle, or double in size at each level. Real ones have a few parts. */
const MOST_PARTS = 32;

const ANY = '*';

const dangling = (index: number): string => `#${index}`;

const stringAt = (abc: Abc, index: number): string =>
  index === 0 ? ANY : (entryOf(abc.strings, index) ?? dangling(index));

/** The index of a multiname's namespace, if it has exactly one. */
export const namespaceOf = (abc: Abc, multiname: Multiname): number | undefined => {
  if ('namespace' in multiname) return multiname.namespace;
  if (!('namespaceSet' in multiname)) return undefined;
  const set = entryOf(abc.namespaceSets, multiname.namespaceSet);
  return set?.length === 1 ? set[0] : undefined;
};

const prefixOf = (abc: Abc, multiname: Multiname): string => {
  const index = namespaceOf(abc, multiname);
  if (!index) return '';
  const namespace = entryOf(abc.namespaces, index);
  if (!namespace) return `${dangling(index)}::`;
  const name = namespace.name === 0 ? '' : stringAt(abc, namespace.name);
  if (name === '') return '';
  if (namespace.kind === 'package' || namespace.kind === 'packageInternal') return `${name}.`;
  return namespace.kind === 'namespace' || namespace.kind === 'explicit' ? `${name}::` : '';
};

/** A multiname without its namespace. */
export const localName = (abc: Abc, index: number): string => {
  const multiname = entryOf(abc.multinames, index);
  return multiname && 'name' in multiname
    ? stringAt(abc, multiname.name)
    : qualifiedName(abc, index);
};

/**
 * The multiname at an index, written as SymbolClass names a class: `flash.display.Sprite`, or
 * `uri::name` in a namespace that is no package. `*` is any name, or one known only at run time;
 * `#7` is an index that refers to nothing; `...` cuts short a TypeName that would not end.
 */
export const qualifiedName = (abc: Abc, index: number): string => {
  requireBlock(abc);
  let partsLeft = MOST_PARTS;
  const nameAt = (at: number, within: readonly number[]): string => {
    if (partsLeft-- <= 0 || within.includes(at)) return '...';
    if (at === 0) return ANY;
    const multiname = entryOf(abc.multinames, at);
    if (!multiname) return dangling(at);
    if (multiname.type !== 'TypeName') {
      const attribute = multiname.type.endsWith('A') ? '@' : '';
      const name = 'name' in multiname ? stringAt(abc, multiname.name) : ANY;
      return attribute + prefixOf(abc, multiname) + name;
    }
    const inner = (part: number): string => nameAt(part, [...within, at]);
    const base = inner(multiname.base);
    const parameters = multiname.parameters.slice(0, Math.max(partsLeft, 0) + 1).map(inner);
    return `${base}.<${parameters.join(', ')}>`;
  };
  return nameAt(index, []);
};
