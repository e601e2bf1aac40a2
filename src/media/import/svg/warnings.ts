import { counted } from '../../../combinators/internal.js';
import type { Element } from './xml.js';

/** Notes that something of an element is left out or changed. */
export type Warn = (element: Element, message: string) => void;

/** Gathers warnings, and words each once: with its first line, and how often it applies. */
export const warningList = (): { readonly warn: Warn; readonly messages: () => string[] } => {
  const places = new Map<string, Set<Element>>();
  return {
    warn: (element, message) =>
      places.set(message, (places.get(message) ?? new Set()).add(element)),
    messages: () =>
      [...places].map(([message, [first, ...others]]) => {
        const more = others.length > 0 ? ` and ${counted(others.length, 'more place')}` : '';
        return `line ${first!.line}${more}: ${message}`;
      }),
  };
};
