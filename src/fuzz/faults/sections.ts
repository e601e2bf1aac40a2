// A file in sections, so that only the part that gets the fault has to be mapped.
import { once } from '../../combinators/internal.js';
import { codeRules } from './codes.js';
import { cutRules } from './cuts.js';
import { idRules, lacksIdFor } from './ids.js';
import { outerSites, perLayout, tagSites, type Layout } from './layout.js';
import { numberRules } from './numbers.js';
import { payloadsOf } from './payloads/index.js';
import type { Rule, Section } from './rule.js';

type Member = Omit<Section, 'name'>;

const TAG_RULES: readonly Rule[] = [...cutRules, ...numberRules, ...codeRules, ...idRules];

// The header has a place for most kinds, so it also gets the faults for which no tag has one.
const HEADER_WEIGHT = 2;
const MOST_WEIGHT = 16;
// About how many bytes of a tag with a payload are not that payload.
const FIELDS_BESIDE_PAYLOAD = 12;

/** A longer tag has more fields, up to the point where it only repeats them. */
const weightOf = (length: number): number =>
  Math.max(Math.min(Math.floor(Math.sqrt(length)), MOST_WEIGHT), 1);

/** The header, each type of tag in the main timeline, and each format of payload. */
export const sectionsOf = perLayout((layout: Layout): readonly Section[] => {
  const groups = new Map<string, Member[]>();
  const add = (name: string, member: Member): void => {
    if (!groups.get(name)?.push(member)) groups.set(name, [member]);
  };
  const outer = [once(() => outerSites(layout))];
  add('the header', { weight: HEADER_WEIGHT, rules: TAG_RULES, pieces: () => outer });
  layout.movie.tags.forEach((tag, index) => {
    const sites = once(() => tagSites(layout, index));
    let length = layout.starts[index + 1]! - layout.starts[index]!;
    for (const payload of payloadsOf(layout.bytes, tag, sites)) {
      add(payload.name, payload);
      length = FIELDS_BESIDE_PAYLOAD;
    }
    add(tag.type, {
      weight: weightOf(length),
      rules: TAG_RULES,
      pieces: (kind) => (lacksIdFor(layout, tag, kind) ? [] : [sites]),
    });
  });
  return [...groups].map(([name, members]) => ({
    name,
    weight: members.reduce((most, { weight }) => Math.max(most, weight), 0),
    rules: members[0]!.rules,
    pieces: (kind) => members.flatMap((member) => member.pieces(kind)),
  }));
});
