import { memoize } from '../../combinators/core/codec.js';
import type { Shape } from '../../combinators/core/shape.js';
import type { Codec, Typed } from '../../combinators/index.js';
import { inMovie } from '../../movie/body.js';
import { asStandard } from '../../movie/walk/catalog.js';
import { definedBy } from '../../movie/walk/ids.js';
import { setListOf } from '../../movie/walk/sites.js';
import { DEFINED_ID, EXTENDED_ID, USED_ID } from '../../records/context.js';
import type { Tag } from '../../tags/model.js';
import { withTagSet } from '../../tags/tag-set.js';
import type { TagCodec } from '../../tags/tag.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import { encodeOrTrim } from '../values/encodable.js';
import { generate } from '../values/generate.js';
import { Setting } from '../values/setting.js';
import { caseFilter } from './cases.js';
import type { Plan } from './options.js';
import { RECIPES } from './recipes/index.js';
import { validRecord } from './recipes/records.js';
import { validScript } from './recipes/scripts.js';
import * as roles from './roles.js';
import { firstFree, type Recipe, type Stage, type TagType, type Timeline } from './stage.js';

// 65535 stands for no bitmap.
const IDS = [1, 0xfffe] as const;
const DEEPEST_CONTAINER = 3;
const DEEPEST_TAG = 12;
const CUSTOM_WEIGHT = 4;
const CUSTOM_TRIES = 20;

const inContext = memoize((plan: Plan) => {
  const byVersion = new Map<number, (codec: TagCodec<Typed>) => Codec<Typed>>();
  return (version: number, codec: TagCodec<Typed>): Codec<Typed> => {
    const wrap =
      byVersion.get(version) ??
      memoize((tag: TagCodec<Typed>) => inMovie({ version }, withTagSet(plan.catalog.tagSet, tag)));
    byVersion.set(version, wrap);
    return wrap(codec);
  };
});

/** One movie in the making. Each tag is generated from its description, then put right by a recipe. */
export class Production implements Stage {
  readonly main: Timeline = { tags: [], placed: new Map() };
  timeline = this.main;
  private readonly characters = new Map<number, Typed>();
  private readonly takenIds = new Set<number>();
  private readonly extensions = new Set<string>();
  /** How many tags are being made, each for the sake of the one before. */
  private nesting = 0;

  constructor(
    private readonly plan: Plan,
    readonly version: number,
  ) {}

  offers(types: readonly TagType[]): boolean {
    return types.some((type) => this.plan.tags.has(type) && this.suits(type));
  }

  definition(id: number): Tag | undefined {
    const tag = this.characters.get(id);
    return tag && asStandard(this.plan.catalog, tag);
  }

  character(types: readonly TagType[], draws: Draws, fits?: (id: number) => boolean): number {
    const known = [...this.characters.keys()].filter((id) => {
      const type = this.definition(id)?.type;
      return (type ? types.includes(type) : types === roles.CHARACTERS) && (fits?.(id) ?? true);
    });
    if (known.length > 0 && !draws.at('new').chance(this.nesting > 1 ? 0 : 0.1)) {
      return draws.oneOf(known);
    }
    const simple = types.filter((type) => !roles.CONTAINERS.includes(type));
    const wanted = this.nesting >= DEEPEST_CONTAINER && simple.length > 0 ? simple : types;
    const tag = this.within(this.main, () => this.precede(wanted, draws.at('definition')));
    return definedBy(this.plan.catalog, tag)[0]!;
  }

  precede(types: readonly TagType[], draws: Draws): Tag {
    const listed = this.offers(types);
    const usable = types.filter((type) => this.suits(type));
    const wanted: readonly string[] = listed
      ? usable.filter((type) => this.plan.tags.has(type))
      : usable.slice(0, 1);
    const tag = this.add(draws, (type) => Number(wanted.includes(type)));
    if (!tag) throw new DeadEnd(`there is no ${types[0]} for a tag that needs one`);
    return tag as Tag;
  }

  /** Adds one tag to the timeline for each of some choices. */
  fill(items: readonly Draws[]): void {
    const { timeline, plan, version } = this;
    const weight = (type: string, since: number): number => {
      if (!plan.tags.has(type) || since > version) return 0;
      if (plan.catalog.custom.has(type))
        return this.nesting < DEEPEST_CONTAINER ? CUSTOM_WEIGHT : 0;
      const fits =
        roles.isCurrent(type, version) && roles.mayFollow(type, timeline, timeline !== this.main);
      return fits ? roles.weightOf(type) : 0;
    };
    for (const draws of items) {
      try {
        this.add(draws, weight);
      } catch (thrown) {
        // The tag set may lack what a standard tag needs. A custom tag that fails is worth hearing of.
        if (!(thrown instanceof DeadEnd) || thrown instanceof NoCustomValue) throw thrown;
      }
    }
  }

  private suits(type: string): boolean {
    const { tags, custom } = this.plan.catalog;
    return !custom.has(type) && (tags.get(type)?.since ?? Infinity) <= this.version;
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

  private add(draws: Draws, weight: (type: string, since: number) => number): Typed | undefined {
    const { catalog, codecs } = this.plan;
    draws.sort = Production;
    const codec = draws.weighted(codecs, ({ type, since }) => weight(type, since));
    if (!codec) return undefined;
    if (this.nesting >= DEEPEST_TAG) throw new DeadEnd('the tags need each other without end');
    this.nesting++;
    try {
      const tag = catalog.custom.has(codec.type)
        ? this.customTag(codec, draws)
        : this.standardTag(codec, draws);
      for (const id of definedBy(catalog, tag)) this.characters.set(id, tag);
      this.timeline.tags.push(tag);
      return tag;
    } finally {
      this.nesting--;
    }
  }

  private standardTag(codec: TagCodec<Typed>, draws: Draws): Typed {
    const { shape } = inContext(this.plan)(this.version, codec);
    const tag = generate(shape, draws, this.settingFor(codec.type)) as Typed;
    const recipe = RECIPES[codec.type as TagType] as Recipe<Typed> | undefined;
    return recipe ? recipe(tag, this, draws.at('recipe')) : tag;
  }

  private customTag(tag: TagCodec<Typed>, draws: Draws): Typed {
    const codec = inContext(this.plan)(this.version, tag);
    for (let attempt = 0; ; attempt++) {
      try {
        const setting = this.settingFor(`custom ${tag.type}`);
        const value = generate(codec.shape, attempt ? draws.at(attempt) : draws, setting) as Typed;
        encodeOrTrim(codec, value, setting.loose);
        return value;
      } catch (thrown) {
        if (!(thrown instanceof DeadEnd) || thrown instanceof NoCustomValue) throw thrown;
        if (attempt === CUSTOM_TRIES) throw new NoCustomValue(`${tag.type}: ${thrown.reason}`);
      }
    }
  }

  private settingFor(type: string): Setting {
    const { plan } = this;
    return new Setting({
      wire: plan.unusual ? 'legal' : 'none',
      conventional: true,
      maxItems: plan.maxItems,
      maxDepth: 2,
      allows: caseFilter(plan, this, type),
      override: (shape, key, draws, usual) =>
        this.override(type, shape, key, draws) ?? this.finish(type, shape, usual()),
    });
  }

  /** The parts of a tag that depend on the rest of the movie. */
  private override(type: string, shape: Shape, key: string, draws: Draws): unknown {
    if (shape.kind === 'marked') return this.idFor(type, shape.mark, key, draws);
    if (setListOf(shape) !== 'tags') return undefined;
    const timeline: Timeline = { tags: [], placed: new Map() };
    this.within(timeline, () => {
      this.fill(draws.items(0, this.plan.maxItems));
      this.endFrame();
    });
    return timeline.tags;
  }

  private finish(type: string, shape: Shape, value: unknown): unknown {
    if (shape.kind === 'struct') return validRecord(shape, value, type, this.version);
    return setListOf(shape) === 'script' ? validScript(value, this.plan.catalog) : value;
  }

  /** Closes the timeline's last frame, if ShowFrame is among the tags asked for. */
  endFrame(): void {
    const { tags } = this.timeline;
    if (tags.at(-1)?.type !== 'ShowFrame' && this.offers(['ShowFrame']))
      tags.push({ type: 'ShowFrame' });
  }

  private idFor(type: string, mark: string, key: string, draws: Draws): number | undefined {
    if (mark === DEFINED_ID) {
      // DefineVideo has no flag for its id, which is told from text by being small.
      const range = type === 'DefineVideo' ? ([1, 0x1fff] as const) : IDS;
      const id = firstFree(draws.integer(range[0], range[1]), range, this.takenIds);
      this.takenIds.add(id);
      return id;
    }
    if (mark === EXTENDED_ID) {
      const family = type === 'DefineFontInfo2' ? 'DefineFontInfo' : type;
      const isNew = (id: number): boolean => !this.extensions.has(`${family} ${id}`);
      const id = this.character(roles.extendedBy(type), draws, isNew);
      this.extensions.add(`${family} ${id}`);
      return id;
    }
    if (mark !== USED_ID) return undefined;
    if (roles.CHOOSE_THEIR_ID.has(type)) return 0;
    if (type === 'DefineButtonSound' && !draws.at('audible').chance(0.6)) return 0;
    return this.character(roles.usedBy(type, key), draws);
  }
}

class NoCustomValue extends DeadEnd {}
