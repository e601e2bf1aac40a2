import { isLeft } from 'fp-ts/lib/Either.js';
import { formatPath, type Typed } from '../../combinators/index.js';
import { memoize } from '../../combinators/internal.js';
import { fieldsOf } from '../../movie/envelope/bytes.js';
import { sealEnvelope } from '../../movie/envelope/index.js';
import type { Movie } from '../../movie/model.js';
import { codeRules } from './codes.js';
import { cutRules } from './cuts.js';
import { idRules } from './ids.js';
import { fieldOf, type Layout, type Site } from './layout.js';
import type { BrokenFile } from './model.js';
import { numberRules } from './numbers.js';
import type { Rule } from './rule.js';

/** Every way of breaking a field. */
export const RULES: readonly Rule[] = [...cutRules, ...numberRules, ...codeRules, ...idRules];

/** The sites that a rule's `fits` accepts, grouped by `fieldOf`. Related rules share one `fits`. */
export const sitesFor = memoize((layout: Layout) =>
  memoize((fits: Rule['fits']): ReadonlyMap<string, readonly Site[]> => {
    const groups = new Map<string, Site[]>();
    for (const site of layout.sites) {
      if (!fits(site)) continue;
      const field = fieldOf(site);
      if (!groups.get(field)?.push(site)) groups.set(field, [site]);
    }
    return groups;
  }),
);

/** Breaks one site, and only then compresses, so that the fault gets past a parser's inflater. */
export const breakAt = (
  intact: Movie<Typed>,
  layout: Layout,
  rule: Rule,
  site: Site,
): BrokenFile<Typed> | undefined => {
  const damage = rule.damage(site, layout);
  if (damage === undefined) return undefined;
  const { file, what } = damage;
  const { compression, scaleform = false } = intact;
  const fileLength = { declared: fieldsOf(file).getUint32(4, true), actual: file.length };
  const header = { version: file[3]!, compression, scaleform, wire: { fileLength } };
  const sealed = sealEnvelope(header, file);
  if (isLeft(sealed)) return undefined;
  const { path, start } = site.entry;
  const place = formatPath(path) + (site.frame ? ` (${site.frame.type})` : '');
  const fault = { kind: rule.kind, path, offset: start >>> 3, message: `${place}: ${what}` };
  return { bytes: sealed.right, fault, intact };
};
