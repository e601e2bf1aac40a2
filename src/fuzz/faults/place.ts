import { isLeft } from 'fp-ts/lib/Either.js';
import { formatPath, type Typed } from '../../combinators/index.js';
import { fieldsOf } from '../../movie/envelope/bytes.js';
import { sealEnvelope } from '../../movie/envelope/index.js';
import { perLayout, type Layout } from './layout.js';
import type { BrokenFile } from './model.js';
import type { Piece, Rule } from './rule.js';
import { fieldOf, type Site } from './site.js';

type Fields = ReadonlyMap<string, readonly Site[]>;

const knownFields = perLayout(() => new Map<Piece, Map<Rule['fits'], Fields>>());

/** The sites that a rule's `fits` accepts, grouped by `fieldOf`. Related rules share one `fits`. */
export const sitesFor = (layout: Layout, piece: Piece, fits: Rule['fits']): Fields => {
  const pieces = knownFields(layout);
  const byTest = pieces.get(piece) ?? new Map<Rule['fits'], Fields>();
  const known = byTest.get(fits);
  if (known) return known;
  const groups = new Map<string, Site[]>();
  for (const site of piece()) {
    if (!fits(site)) continue;
    const field = fieldOf(site);
    if (!groups.get(field)?.push(site)) groups.set(field, [site]);
  }
  pieces.set(piece, byTest.set(fits, groups));
  return groups;
};

/** Breaks one site, and only then compresses, so that the fault gets past a parser's inflater. */
export const breakAt = (layout: Layout, rule: Rule, site: Site): BrokenFile<Typed> | undefined => {
  const damage = rule.damage(site, layout);
  if (damage === undefined) return undefined;
  const { file, what } = damage;
  const intact = layout.movie;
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
