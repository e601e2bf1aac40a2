import {
  decodePrefix,
  provide,
  struct,
  type Codec,
  type Context,
} from '../../combinators/index.js';
import {
  fold,
  memoize,
  tried,
  type Described,
  type Description,
  type ListDescription,
  type MappedDescription,
  type OfKind,
} from '../../combinators/internal.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import { casesOf, mustRecur, type Case } from './analysis.js';
import { drawInstructions, drawLabelled, drawTarget } from './labels.js';
import { bytesFrom, drawBigInt, drawBytes, drawFloat, drawNumber, drawText } from './primitives.js';
import { countedItems, itemsFor } from './lengths.js';
import { drawRecord } from './records.js';
import type { Generate, Setting } from './setting.js';

/** Random bytes may count millions of empty items. */
const FEW_RECORDS = 20_000;
const DEEPEST = 40;
const MOST_TRIES = 20;
const FURTHEST_SEARCH = 256;

const drawList = (description: ListDescription, draws: Draws, setting: Setting): unknown[] => {
  const { item, length, count } = description;
  const items =
    length === undefined ? countedItems(count, draws, setting) : itemsFor(length, draws, setting);
  if (description.instructions && item.kind === 'union') {
    return drawInstructions(items, setting, (own) => generate(item.cases[1]!, own, setting));
  }
  const { key } = setting;
  const list = items.map((own) => {
    setting.key = key;
    return generate(item, own, setting);
  });
  if (length === undefined && !setting.listings) setting.loose.add(list);
  return list;
};

const ALL = (): boolean => true;

const weightsFor = memoize((allows: (option: Case) => boolean) =>
  memoize((union: Description) =>
    casesOf(union).map((option) => (allows(option) ? option.weight : 0)),
  ),
);

const drawCase = (union: Description, draws: Draws, setting: Setting): unknown => {
  const cases = casesOf(union);
  const weights = weightsFor(setting.policy.allows ?? ALL)(union);
  const ending = setting.spent && !cases[0]?.recursive && cases.at(-1)?.recursive;
  draws.sort = union;
  const chosen = draws.weighted(
    cases,
    ending ? weights.map((weight, index) => (cases[index]!.recursive ? 0 : weight)) : weights,
  );
  if (!chosen) throw new DeadEnd('a union has no case to choose');
  return generate(chosen.description, draws, setting);
};

const drawPassing = (
  node: OfKind<'refined' | 'advised'>,
  draws: Draws,
  setting: Setting,
): unknown => {
  const { inner } = node;
  const test = (value: unknown): unknown => tried(() => node.test(value));
  for (let attempt = 0; attempt < MOST_TRIES; attempt++) {
    const value = generate(inner, attempt === 0 ? draws : draws.at(`try ${attempt}`), setting);
    if (test(value)) return value;
    setting.spend(1);
    if (inner.kind !== 'number' || inner.width !== undefined) continue;
    // Looking at the neighbours, instead of drawing again, keeps the number shrinkable.
    const { min, max, scale } = inner;
    for (let step = 1; step <= FURTHEST_SEARCH; step++) {
      for (const near of [(value as number) * scale + step, (value as number) * scale - step]) {
        if (near >= min && near <= max && test(near / scale)) return near / scale;
      }
    }
  }
  throw new DeadEnd('no value passed the test of a `refine`');
};

const unreadableBytes = (codec: Described, draws: Draws, setting: Setting): unknown => {
  const bytes = drawBytes(draws);
  const inScope = setting.provided.reduceRight(
    (inner: Codec<unknown>, { slot, value }) => provide({ slot } as Context<unknown>, value, inner),
    struct({ value: codec as Codec<unknown> }),
  );
  const read = decodePrefix(inScope, { limits: { maxRecords: FEW_RECORDS } })(bytes);
  if (read._tag === 'Right' || ['description', 'limit'].includes(read.left.kind)) return undefined;
  setting.hasRawParts = true;
  return bytes;
};

/**
 * Now and then gives a field's default, so that the form in which the file omits it is generated
 * too.
 */
const orFallback =
  <D extends OfKind<'number' | 'text'>>(
    draw: (node: D, draws: Draws, setting: Setting) => unknown,
  ) =>
  (node: D, draws: Draws, setting: Setting): unknown =>
    node.fallback !== undefined && draws.at('fallback').chance(0.2)
      ? node.fallback
      : draw(node, draws, setting);

const descend = (description: Description, draws: Draws, setting: Setting): unknown => {
  if (++setting.depth > DEEPEST) throw new DeadEnd('the recursion does not end');
  const value = generate(description, draws, setting);
  setting.depth--;
  return value;
};

const drawLiteral = (
  { values, others }: OfKind<'literal'>,
  draws: Draws,
  setting: Setting,
): unknown => {
  const { conventional } = setting.policy;
  if (others && (values.length === 0 || (!conventional && draws.at('?').chance(0.15))))
    return generate(others, draws.at('other'), setting);
  if (values.length === 0) throw new DeadEnd('a table has no value to choose');
  return values.length === 1 ? values[0] : draws.oneOf(values);
};

const drawOrBytes = (
  { inner, codec }: OfKind<'orBytes'>,
  draws: Draws,
  setting: Setting,
): unknown => {
  const raw = draws.at('raw');
  const wanted = raw.chance(setting.policy.conventional ? 0 : 0.15);
  return (
    (wanted ? unreadableBytes(codec, raw, setting) : undefined) ?? generate(inner, draws, setting)
  );
};

/** The second layout is for what the first cannot hold, so it is drawn only if it is wanted at all. */
const drawOrElse = (
  { first, second }: OfKind<'orElse'>,
  draws: Draws,
  setting: Setting,
): unknown => {
  const ends = setting.spent && mustRecur(first) && !mustRecur(second);
  const wanted = ends || (!setting.policy.conventional && draws.at('second').chance(0.3));
  return generate(wanted ? second : first, draws, setting);
};

const drawMapped = (mapped: MappedDescription, draws: Draws, setting: Setting): unknown => {
  const stored = generate(mapped.inner, draws, setting);
  const value = tried(() => mapped.to(stored));
  if (value === undefined) throw new DeadEnd('the function of an `imap` gave no value');
  return value;
};

const drawIndex = ({ origin }: OfKind<'index'>, draws: Draws, setting: Setting): number => {
  const { items } = setting.originOf(origin);
  if (items === 0) throw new DeadEnd('an `offsetOf` has no item to point to');
  return draws.uniform(0, items - 1);
};

type Draw = (draws: Draws, setting: Setting) => unknown;

const by =
  <D>(draw: (node: D, draws: Draws, setting: Setting) => unknown) =>
  (node: D): Draw =>
  (draws, setting) =>
    draw(node, draws, setting);

const drawOf = fold<Draw>({
  number: by(orFallback(drawNumber)),
  float: by(({ bits }, draws) => drawFloat(bits, draws)),
  bigint: by(({ min, max }, draws) => drawBigInt(min, max, draws)),
  boolean: by((_, draws) => draws.chance(0.5)),
  literal: by(drawLiteral),
  set: by(({ members }, draws, { policy }) =>
    members.filter((member) =>
      draws.at(member).chance(typeof member === 'string' ? 0.35 : policy.conventional ? 0 : 0.05),
    ),
  ),
  text: by(orFallback(drawText)),
  bytes: by(({ length }, draws, setting) =>
    length === undefined ? drawBytes(draws) : bytesFrom(itemsFor(length, draws, setting)),
  ),
  list: by(drawList),
  struct: by((node, draws, setting) => drawRecord(node, draws, setting, generate)),
  union: by(drawCase),
  orBytes: by(drawOrBytes),
  mapped: by(drawMapped),
  refined: by(drawPassing),
  advised: by(drawPassing),
  lazy: by(({ get }, draws, setting) => descend(get(), draws, setting)),
  supplied: by(({ source }, draws, setting) =>
    descend(source.get(setting.scope)().description, draws, setting),
  ),
  provided: by(({ slot, value, inner }, draws, setting) =>
    setting.providing(slot, value, () => generate(inner, draws, setting)),
  ),
  ifElse: by(({ condition, yes, no }, draws, setting) =>
    generate(condition.get(setting.scope) ? yes : no, draws, setting),
  ),
  orElse: by(drawOrElse),
  oneOf: by(({ options }, draws, setting) => generate(draws.oneOf(options), draws, setting)),
  marked: by(({ inner }, draws, setting) => generate(inner, draws, setting)),
  labelled: by(({ inner }, draws, setting) => drawLabelled(inner, draws, setting, generate)),
  target: by((node, draws, setting) => drawTarget(node, draws, setting, generate)),
  indexed: by(({ origin, inner }, draws, setting) => {
    setting.originOf(origin).items++;
    return generate(inner, draws, setting);
  }),
  index: by(drawIndex),
  leaf: by(({ leaf }, draws) => leaf.generate((min, max) => min + draws.integer(0, max - min))),
  sparse: by(() => ({})),
});

/** A value of a description. It knows what the description tells; the encoder may still refuse the value. */
export const generate: Generate = (description, draws, setting) => {
  const { override } = setting.policy;
  const { kind } = description;
  const draw = drawOf(description);
  return override && (kind === 'struct' || kind === 'marked' || kind === 'supplied')
    ? override(description, setting.key, draws, () => draw(draws, setting))
    : draw(draws, setting);
};
