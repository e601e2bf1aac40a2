import { summarize } from '../../../combinators/internal.js';
import type { Matrix } from '../../../records/geometry.js';
import { chargeFor, warn, type Context } from './context.js';
import type { Element } from './xml.js';

const unescaped = (id: string): string => {
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
};

/** The element that a link such as `#a` names. No other file is ever opened. */
export const follow = (link: string, context: Context): Element | undefined => {
  const { ids, meters } = context.document;
  meters.steps(link.length / 100);
  const id = link.trim().slice(1);
  const isLocal = link.trim().startsWith('#');
  const target = isLocal ? (ids.get(id) ?? ids.get(unescaped(id))) : undefined;
  if (target !== undefined && !context.trail.includes(target)) return target;
  const fault = target
    ? 'it leads back to itself'
    : isLocal
      ? 'nothing has that id'
      : 'other files are not read';
  warn(context, `the link ${summarize(link)} is ignored: ${fault}`);
  return undefined;
};

/** The context for the children of a clipping path, a mask or a pattern. */
export const inside = (definition: Element, matrix: Matrix, context: Context): Context => ({
  ...context,
  element: definition,
  style: context.document.styleInPlace(definition),
  matrix,
  trail: [...context.trail, definition],
});

/** A gradient or a pattern, with the attributes and children that it takes from those it links to. */
export const withTemplates = (element: Element, context: Context): Element => {
  let merged = element;
  const trail = [element];
  for (
    let link = element.attributes.href;
    link !== undefined;
    link = trail.at(-1)!.attributes.href
  ) {
    const template = follow(link, { ...context, trail });
    if (template === undefined) break;
    context.document.meters.steps(trail.push(template));
    chargeFor(merged, context);
    const children = merged.children.length > 0 ? merged.children : template.children;
    merged = { ...merged, attributes: { ...template.attributes, ...merged.attributes }, children };
  }
  chargeFor(merged, context);
  return merged;
};
