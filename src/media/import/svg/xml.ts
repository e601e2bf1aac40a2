import { XmlElement, XmlError, parseXml } from '@rgrove/parse-xml';
import { quote, summarize } from '../../../combinators/internal.js';
import { refusal } from '../refusal.js';
import { entityResolver } from './entities.js';
import { checkDepth } from './limits.js';

const SVG = 'http://www.w3.org/2000/svg';
const XLINK = 'http://www.w3.org/1999/xlink';

/** An element of SVG. Those of other namespaces, such as an editor's own, are not kept. */
export interface Element {
  /** Without a prefix. */
  readonly name: string;
  /** `xlink:href` is under `href`. */
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Element | undefined;
  readonly children: Element[];
  /** Only of a `style`. */
  readonly text: string;
  readonly line: number;
}

/** The elements of a file. */
export interface Tree {
  readonly root: Element;
  /** In the order of the file. */
  readonly elements: readonly Element[];
  /** Whether it links to a style sheet in another file. */
  readonly linksStyleSheet: boolean;
}

const parsed = (xml: string): ReturnType<typeof parseXml> => {
  try {
    return parseXml(xml, { includeOffsets: true, resolveUndefinedEntity: entityResolver(xml) });
  } catch (thrown) {
    // The parser recurses, so deep nesting overflows the stack.
    if (thrown instanceof Error && /call stack|recursion/.test(thrown.message))
      checkDepth(Infinity);
    if (!(thrown instanceof XmlError)) throw thrown;
    const reason = quote(thrown.message.split(' (line ')[0]!.slice(0, 100));
    const found = `${reason} at line ${thrown.line}, column ${thrown.column}`;
    throw refusal('invalid', 'well-formed XML', found);
  }
};

/** The namespace that a name's prefix stands for. Hand-written files often declare none. */
const namespaceOf = (name: string, node: XmlElement): string | undefined => {
  const prefix = name.includes(':') ? name.split(':')[0] : undefined;
  const declaration = prefix === undefined ? 'xmlns' : `xmlns:${prefix}`;
  for (let at: unknown = node; at instanceof XmlElement; at = at.parent) {
    if (declaration in at.attributes) return at.attributes[declaration];
  }
  if (prefix === undefined) return SVG;
  return prefix === 'xlink' ? XLINK : undefined;
};

const attributesOf = (node: XmlElement): Element['attributes'] => {
  const { attributes } = node;
  const link = Object.keys(attributes).find(
    (name) => name.endsWith(':href') && namespaceOf(name, node) === XLINK,
  );
  if (link !== undefined) attributes.href ??= attributes[link]!;
  return attributes;
};

/** Parses an SVG file. */
export const treeOf = (xml: string): Tree => {
  const elements: Element[] = [];
  let [position, line] = [0, 1];

  const add = (node: XmlElement, parent: Element | undefined, depth: number): void => {
    if (namespaceOf(node.name, node) !== SVG) return;
    checkDepth(depth);
    for (; position < node.start; position++) if (xml[position] === '\n') line++;
    const name = node.name.slice(node.name.indexOf(':') + 1);
    const text = name === 'style' ? node.text : '';
    const element = { name, attributes: attributesOf(node), parent, children: [], text, line };
    elements.push(element);
    parent?.children.push(element);
    for (const child of node.children)
      if (child instanceof XmlElement) add(child, element, depth + 1);
  };

  const document = parsed(xml);
  add(document.root!, undefined, 0);
  const [root] = elements;
  if (root?.name !== 'svg') {
    throw refusal(
      'unsupported',
      'an SVG file',
      `XML whose root is ${summarize(document.root!.name)}`,
    );
  }
  const linksStyleSheet = document.children.some(
    (node) => 'name' in node && node.name === 'xml-stylesheet',
  );
  return { root, elements, linksStyleSheet };
};
