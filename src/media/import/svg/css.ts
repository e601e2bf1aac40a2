import { compile, type Options } from 'css-select';
import type { CssNode, List } from 'css-tree';
import parseCss from 'css-tree/parser';
import { parse as parseSelectors, type Selector } from 'css-what';
import { summarize } from '../../../combinators/internal.js';
import type { Meter } from './limits.js';
import type { Warn } from './warnings.js';
import type { Element, Tree } from './xml.js';

/** A property and the text of its value. */
export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly important?: boolean;
}

interface Rule {
  readonly matches: (element: Element) => boolean;
  readonly specificity: number;
  readonly declarations: readonly Declaration[];
  /** `.class` or `#id`, if it matches only elements that have one. */
  readonly key: string;
}

const UNPARSED = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };
/** These draw nothing by themselves. */
const HARMLESS_AT_RULES = ['charset', 'font-face', 'namespace'];
/** Asking an element one question is much less work than placing a point. */
const STEPS_PER_QUESTION = 0.1;

const childrenOf = (node: CssNode | null): readonly CssNode[] => {
  const children: List<CssNode> | null = node && 'children' in node ? node.children : null;
  return children?.toArray() ?? [];
};

const declarationsIn = (block: CssNode): Declaration[] =>
  childrenOf(block).flatMap((node) => {
    if (node.type !== 'Declaration' || node.value.type !== 'Raw') return [];
    const value = node.value.value.replace(/\/\*.*?(\*\/|$)/gs, ' ').trim();
    return [{ property: node.property.toLowerCase(), value, important: node.important === true }];
  });

const isId = (part: Selector): boolean =>
  part.type === 'attribute' && part.name === 'id' && part.ignoreCase === 'quirks';

const weightOf = (part: Selector): number => {
  if (part.type === 'attribute') return isId(part) ? 2 ** 20 : 2 ** 10;
  if (part.type !== 'pseudo') return part.type === 'tag' ? 1 : 0;
  if (!Array.isArray(part.data)) return 2 ** 10;
  return part.name === 'where' ? 0 : Math.max(...part.data.map(specificityOf));
};

const specificityOf = (selector: readonly Selector[]): number =>
  selector.reduce((sum, part) => sum + weightOf(part), 0);

const keyOf = (last: Selector | undefined): string => {
  if (last?.type !== 'attribute' || last.ignoreCase !== 'quirks') return '';
  return `${isId(last) ? '#' : '.'}${last.value}`;
};

/** How css-select reads our elements. Selectors can backtrack without end, so every look is counted. */
const matching = (spend: Meter): Options<Element, Element> => {
  const asked = <A>(answer: A, size = 1): A => (spend(STEPS_PER_QUESTION * size), answer);
  const listed = (elements: Element[]): Element[] => asked(elements, elements.length);
  return {
    xmlMode: true,
    adapter: {
      isTag: (_node): _node is Element => true,
      getAttributeValue: ({ attributes }, name) => asked(attributes[name]),
      hasAttrib: ({ attributes }, name) => asked(name in attributes),
      getName: ({ name }) => asked(name),
      getParent: ({ parent }) => asked(parent ?? null),
      getChildren: ({ children }) => listed(children),
      getSiblings: (element) => listed(element.parent?.children ?? [element]),
      getText: ({ text }) => text,
      removeSubsets: (elements) => elements,
    },
  };
};

const rulesOf = (sheet: Element, options: Options<Element, Element>, warn: Warn): Rule[] =>
  childrenOf(parseCss(sheet.text, UNPARSED)).flatMap((node) => {
    if (node.type === 'Atrule' && !HARMLESS_AT_RULES.includes(node.name)) {
      warn(sheet, `the CSS rule ${summarize(`@${node.name}`)} is ignored`);
    }
    if (node.type !== 'Rule' || node.prelude.type !== 'Raw') return [];
    const declarations = declarationsIn(node.block);
    try {
      return parseSelectors(node.prelude.value).map((selector) => ({
        declarations,
        key: keyOf(selector.at(-1)),
        specificity: specificityOf(selector),
        matches: compile<Element, Element>([selector], options),
      }));
    } catch {
      warn(sheet, `the CSS selector ${summarize(node.prelude.value)} is ignored`);
      return [];
    }
  });

/** Gives what style sheets and its `style` attribute declare for an element, the strongest last. */
export const cascade = (
  { root, elements, linksStyleSheet }: Tree,
  spend: Meter,
  warn: Warn,
): ((element: Element) => Declaration[]) => {
  if (linksStyleSheet) warn(root, 'a style sheet in another file is not read');
  const rules = elements
    .filter(({ name }) => name === 'style')
    .flatMap((sheet) => rulesOf(sheet, matching(spend), warn))
    .sort((a, b) => a.specificity - b.specificity);
  // Illustrator writes a class for each style, so trying every rule on every element would be slow.
  const indexes = new Map<string, number[]>(rules.map(({ key }) => [key, []]));
  rules.forEach(({ key }, index) => indexes.get(key)!.push(index));

  return (element) => {
    const { id = '', class: classes = '', style } = element.attributes;
    const keys = new Set(['', `#${id}`, ...classes.split(/\s+/).map((name) => `.${name}`)]);
    const candidates = [...keys].flatMap((key) => indexes.get(key) ?? []).sort((a, b) => a - b);
    const all = candidates
      .flatMap((index) => (rules[index]!.matches(element) ? rules[index]!.declarations : []))
      .concat(
        style ? declarationsIn(parseCss(style, { ...UNPARSED, context: 'declarationList' })) : [],
      );
    spend((candidates.length + all.length) * STEPS_PER_QUESTION);
    return all.sort((a, b) => Number(a.important) - Number(b.important));
  };
};
