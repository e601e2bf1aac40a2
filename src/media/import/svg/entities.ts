import { summarize } from '../../../combinators/internal.js';
import { refusal } from '../refusal.js';
import { checkDepth, meter } from './limits.js';

/** How many characters all the entities of a file may expand to. */
const MAX_EXPANSION = 2 ** 22;

const DECLARATION = /<!ENTITY\s+([^\s%<]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const REFERENCE = /&[^\s&;]+;/g;
const PREDEFINED = new Map(
  Object.entries({ '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'" }),
);

const character = (reference: string): string | undefined =>
  /^&#(\d+|x[\da-f]+);$/i.test(reference)
    ? String.fromCodePoint(Number(`0${reference.slice(2, -1)}`))
    : PREDEFINED.get(reference);

/**
 * Gives the text of a reference such as `&ns_svg;`, which Illustrator declares in the doctype. One
 * that stands for another file is refused.
 */
export const entityResolver = (xml: string): ((reference: string) => string | undefined) => {
  const declared = new Map<string, string | undefined>();
  for (const [, name, double, single] of xml.matchAll(DECLARATION)) {
    if (!declared.has(`&${name};`)) declared.set(`&${name};`, double ?? single);
  }
  const spend = meter(MAX_EXPANSION, 'characters from entities');

  const expand = (reference: string, depth: number): string | undefined => {
    if (!declared.has(reference)) return character(reference);
    const value = declared.get(reference);
    if (value === undefined || value.includes('<')) {
      const fault = value === undefined ? 'is another file' : 'holds markup';
      throw refusal(
        'unsupported',
        'entities of plain text',
        `${summarize(reference)}, which ${fault}`,
      );
    }
    checkDepth(depth);
    spend(value.length + 1);
    return value.replace(REFERENCE, (inner) => expand(inner, depth + 1) ?? inner);
  };
  return (reference) => expand(reference, 0);
};
