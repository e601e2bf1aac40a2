import type { Typed } from '../../combinators/index.js';
import type { Description } from '../../combinators/internal.js';
import type { Catalog } from '../../movie/walk/catalog.js';
import { definedBy } from '../../movie/walk/ids.js';
import { indexesIn } from '../../movie/walk/indexes.js';
import { setListOf } from '../../movie/walk/sites.js';
import { DEFINED_ID, EXTENDED_ID, USED_ID } from '../../records/context.js';
import { USED_INDEX } from '../../records/indexes.js';
import type { Tag } from '../../tags/model.js';
import type { TagCodec } from '../../tags/tag.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import { encodeOrTrim } from '../values/encodable.js';
import { generate } from '../values/generate.js';
import { Setting } from '../values/setting.js';
import { CharacterTable } from './character-table.js';
import type { VersionRules } from './version-rules.js';
import { withHabits } from './habits.js';
import { REPAIRS } from './repairs/index.js';
import { validRecord } from './repairs/records.js';
import { validScript } from './repairs/scripts.js';
import * as tagRules from './tag-rules.js';
import type { Repair, MovieSoFar, TagType, Timeline } from './repairs/repair.js';

const DEEPEST_CONTAINER = 3;
const DEEPEST_TAG = 12;
const CUSTOM_TRIES = 100;

/** A tag needs another that the tag set lacks. Only that tag is dropped, not the whole movie. */
class Unavailable extends DeadEnd {}

/** Builds one movie. Each tag is generated from its description, then a `Repair` makes it valid. */
export class MovieBuilder implements MovieSoFar {
  readonly main: Timeline = { tags: [], placed: new Map() };
  readonly version: number;
  readonly disputed: boolean;
  timeline = this.main;
  private readonly catalog: Catalog;
  private readonly characters: CharacterTable;
  /** How deep we are in tags that are made because another needs them, as a text needs a font. */
  private nesting = 0;

  constructor(private readonly rules: VersionRules) {
    this.version = rules.version;
    this.disputed = rules.request.disputed;
    this.catalog = rules.request.catalog;
    this.characters = new CharacterTable(this.catalog);
  }

  offers(types: readonly TagType[]): boolean {
    return this.rules.offers(types);
  }

  definition(id: number): Tag | undefined {
    return this.characters.definition(id);
  }

  character(types: readonly TagType[], draws: Draws, fits = (_id: number) => true): number {
    const known = this.characters.ofTypes(types).filter(fits);
    if (known.length > 0 && !draws.at('new').chance(this.nesting > 1 ? 0 : 0.1)) {
      return draws.oneOf(known);
    }
    const simple = types.filter((type) => !tagRules.CONTAINERS.includes(type));
    const wanted = this.nesting >= DEEPEST_CONTAINER && simple.length > 0 ? simple : types;
    const tag = this.within(this.main, () => this.precede(wanted, draws.at('definition')));
    return definedBy(this.catalog, tag)[0]!;
  }

  precede(types: readonly TagType[], draws: Draws): Tag {
    const { request, suits } = this.rules;
    const usable = types.filter(suits);
    const listed = usable.filter((type) => request.tags.has(type));
    const wanted = new Set<string>(listed.length > 0 ? listed : usable.slice(0, 1));
    const tag = this.add(
      draws,
      request.codecs.map(({ type }) => Number(wanted.has(type))),
    );
    if (!tag) throw new Unavailable(`there is no ${types[0]} for a tag that needs one`);
    return tag as Tag;
  }

  /** Adds a tag to the timeline for each of some choices, then ends its last frame. */
  fill(items: readonly Draws[]): void {
    const { timeline } = this;
    const { request, weights } = this.rules;
    const fits = ({ type }: Typed): boolean =>
      this.catalog.custom.has(type)
        ? this.nesting < DEEPEST_CONTAINER
        : tagRules.mayFollow(type, timeline, timeline !== this.main);
    for (const draws of items) {
      try {
        this.add(
          draws,
          weights.map((weight, at) => (weight && fits(request.codecs[at]!) ? weight : 0)),
        );
      } catch (thrown) {
        if (!(thrown instanceof Unavailable)) throw thrown;
      }
    }
    if (timeline.tags.at(-1)?.type !== 'ShowFrame' && this.offers(['ShowFrame'])) {
      timeline.tags.push({ type: 'ShowFrame' });
    }
  }

  private within<A>(timeline: Timeline, run: () => A): A {
    const outer = this.timeline;
    this.timeline = timeline;
    try {
      return run();
    } finally {
      this.timeline = outer;
    }
  }

  private add(draws: Draws, weights: readonly number[]): Typed | undefined {
    draws.sort = MovieBuilder;
    const codec = draws.weighted(this.rules.request.codecs, weights);
    if (!codec) return undefined;
    if (this.nesting >= DEEPEST_TAG) throw new DeadEnd('the tags need each other without end');
    this.nesting++;
    try {
      const tag = this.catalog.custom.has(codec.type)
        ? this.customTag(codec, draws)
        : this.standardTag(codec, draws);
      // A custom tag drawn for a sprite may turn out to be a definition, which does not belong there.
      (this.characters.admit(tag) ? this.main : this.timeline).tags.push(tag);
      return tag;
    } finally {
      this.nesting--;
    }
  }

  private standardTag(codec: TagCodec<Typed>, draws: Draws): Typed {
    const { description } = this.rules.inContext(codec);
    const tag = generate(description, draws, this.settingFor(codec.type)) as Typed;
    const repair = REPAIRS[codec.type as TagType] as Repair<Typed> | undefined;
    const repaired = repair ? repair(tag, this, draws.at('repair')) : tag;
    return withHabits(repaired, draws.at('habits'), this.rules.request.unusual);
  }

  private customTag(tag: TagCodec<Typed>, draws: Draws): Typed {
    const codec = this.rules.inContext(tag);
    for (let attempt = 0; ; attempt++) {
      try {
        // The rules for a standard tag must not catch a custom one of the same name.
        const setting = this.settingFor(`custom ${tag.type}`);
        const value = generate(
          codec.description,
          attempt ? draws.at(attempt) : draws,
          setting,
        ) as Typed;
        encodeOrTrim(codec, value, setting.loose);
        return value;
      } catch (thrown) {
        if (!(thrown instanceof DeadEnd) || thrown instanceof Unavailable) throw thrown;
        if (attempt === CUSTOM_TRIES) throw new DeadEnd(`${tag.type}: ${thrown.reason}`);
      }
    }
  }

  private settingFor(type: string): Setting {
    const { request, casesIn } = this.rules;
    return new Setting({
      wire: request.unusual ? 'legal' : 'none',
      conventional: true,
      maxItems: request.maxItems,
      maxDepth: 2,
      allows: casesIn(type),
      override: (description, key, draws, usual) => this.part(type, description, key, draws, usual),
    });
  }

  /** The parts of a tag that depend on the rest of the movie, or that have rules of their own. */
  private part(
    type: string,
    description: Description,
    key: string,
    draws: Draws,
    usual: () => unknown,
  ): unknown {
    if (description.kind === 'struct') return validRecord(description, usual(), type, this.version);
    if (description.kind === 'marked')
      return this.idFor(type, description.mark, key, draws) ?? usual();
    const list = setListOf(description);
    if (list === 'script' && this.rules.isActionScript3 && !this.disputed) return [];
    if (list !== 'tags') return list === 'script' ? validScript(usual(), this.catalog) : usual();
    const timeline: Timeline = { tags: [], placed: new Map() };
    this.within(timeline, () => this.fill(draws.items(0, this.rules.request.maxItems)));
    return timeline.tags;
  }

  private idFor(type: string, mark: string, key: string, draws: Draws): number | undefined {
    if (mark === DEFINED_ID) return this.characters.freshId(type, draws);
    if (mark === EXTENDED_ID) {
      return this.characters.extend(type, (fits) =>
        this.character(tagRules.extendedBy(type), draws, fits),
      );
    }
    if (mark.startsWith(USED_INDEX)) {
      const table = mark.slice(USED_INDEX.length);
      const known = this.main.tags
        .flatMap((tag) => indexesIn(this.catalog, tag))
        .filter(({ role, index, name }) => role === 'defines' && name === `${table} ${index}`);
      if (known.length === 0) throw new Unavailable(`there is no ${table} for a ${type}`);
      return draws.oneOf(known.map(({ index }) => index));
    }
    if (mark !== USED_ID) return undefined;
    if (tagRules.CHOOSE_THEIR_ID.has(type)) return 0;
    if (type === 'DefineButtonSound' && !draws.at('audible').chance(0.6)) return 0;
    return this.character(tagRules.usedBy(type, key), draws);
  }
}
