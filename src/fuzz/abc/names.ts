import type { Multiname } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import type { BlockBuilder } from './block-builder.js';
import type { BodyBuilder } from './body-builder.js';
import { NAMESPACE_KINDS } from './constants.js';

type Kind = Exclude<Multiname['type'], 'TypeName'>;

/** The kinds of multiname that any dynamic object takes. */
export const PROPERTY_KINDS: readonly Kind[] = [
  'QName',
  'Multiname',
  'MultinameL',
  'RTQName',
  'RTQNameL',
];

/** Those, and the kinds that name an attribute. Only XML takes them all. */
export const XML_KINDS: readonly Kind[] = [
  ...PROPERTY_KINDS,
  'QNameA',
  'MultinameA',
  'MultinameLA',
  'RTQNameA',
  'RTQNameLA',
];

/** The index of the string of a dynamic property. There are few, so that code meets them again. */
export const drawKey = (block: BlockBuilder, draws: Draws): number =>
  block.strings.add(draws.oneOf(['a', 'b', 'c']));

/** It always has the public namespace, which is that of dynamic properties. */
const drawNamespaceSet = (block: BlockBuilder, draws: Draws): number => {
  const others = draws.items(0, 3).map((item) => block.namespace(item.oneOf(NAMESPACE_KINDS)));
  return block.namespaceSets.add([...new Set([block.namespace(), ...others])]);
};

/** Emits the parts of a property's name that go on the stack, and gives its multiname's index. */
export const emitPropertyName = (
  body: BodyBuilder,
  kinds: readonly Kind[],
  draws: Draws,
): number => {
  const { block } = body;
  const type = draws.oneOf(kinds);
  const name = drawKey(block, draws);
  const namespace = block.namespace();
  switch (type) {
    case 'QName':
    case 'QNameA':
      return block.multinames.add({ type, namespace, name });
    case 'Multiname':
    case 'MultinameA':
      return block.multinames.add({ type, name, namespaceSet: drawNamespaceSet(block, draws) });
    case 'MultinameL':
    case 'MultinameLA':
      body.emit({ type: 'PushString', string: name });
      return block.multinames.add({ type, namespaceSet: drawNamespaceSet(block, draws) });
    case 'RTQName':
    case 'RTQNameA':
      body.emit({ type: 'PushNamespace', namespace });
      return block.multinames.add({ type, name });
    case 'RTQNameL':
    case 'RTQNameLA':
      body.emit({ type: 'PushNamespace', namespace }, { type: 'PushString', string: name });
      return block.multinames.add({ type });
  }
};

/** The class that takes a type as its parameter. */
export const VECTOR = '__AS3__.vec.Vector';

/** The name of a class to which any value can be coerced. */
export const drawClassName = (draws: Draws): string =>
  draws.oneOf(['int', 'uint', 'Number', 'String', 'Boolean', 'Object']);

/** The index of a `TypeName`, such as `Vector.<int>`. */
export const drawVectorType = (block: BlockBuilder, draws: Draws): number =>
  block.multinames.add({
    type: 'TypeName',
    base: block.type(VECTOR),
    parameters: [block.type(drawClassName(draws))],
  });
