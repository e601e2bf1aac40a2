import {
  decodePrefix,
  provide,
  struct,
  type Codec,
  type Context,
} from '../../combinators/index.js';
import {
  dependency,
  memoize,
  type Description,
  type Length,
  type ListDescription,
} from '../../combinators/internal.js';
import { DeadEnd } from '../draws/arbitrary.js';
import type { Draws } from '../draws/draws.js';
import { casesOf, type Case } from './analysis.js';
import { drawInstructions, drawLabelled, drawTarget } from './labels.js';
import { bytesFrom, drawBigInt, drawBytes, drawFloat, drawNumber, drawText } from './primitives.js';
import { drawRecord } from './records.js';
import type { Generate, Setting } from './setting.js';

const MOST_ITEMS = 0x1_0000;
const DEEPEST = 40;
const MOST_TRIES = 20;
const FURTHEST_SEARCH = 256;

/** The choices for each item of a list or payload whose length is given. */
const itemsFor = (length: Length, draws: Draws, setting: Setting): readonly Draws[] => {
  const size = typeof length === 'number' ? length : dependency(length).get(setting.scope);
  const counted = typeof length === 'string' ? setting.counted.get(length) : undefined;
  // Lists that share a count lose the same item when they shrink.
  if (counted?.length === size) return counted.map((item) => item.at(setting.key));
  if (!(size >= 0 && size <= MOST_ITEMS)) throw new DeadEnd(`a length of ${size} is out of reach`);
  return Array.from({ length: size }, (_, index) => draws.at(index));
};

const drawList = (description: ListDescription, draws: Draws, setting: Setting): unknown[] => {
  const { item, length, maxLength = Infinity } = description;
  const items =
    length === undefined ? setting.items(draws, 0, maxLength) : itemsFor(length, draws, setting);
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
  inner: Description,
  test: (value: unknown) => boolean,
  draws: Draws,
  setting: Setting,
): unknown => {
  for (let attempt = 0; attempt < MOST_TRIES; attempt++) {
    const value = generate(inner, attempt === 0 ? draws : draws.at(`try ${attempt}`), setting);
    if (test(value)) return value;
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

const unreadableBytes = (codec: Codec<unknown>, draws: Draws, setting: Setting): unknown => {
  const bytes = drawBytes(draws);
  const inScope = setting.provided.reduceRight(
    (inner: Codec<unknown>, { slot, value }) => provide({ slot } as Context<unknown>, value, inner),
    struct({ value: codec }),
  );
  const read = decodePrefix(inScope)(bytes);
  return read._tag === 'Left' && read.left.kind !== 'description' ? bytes : undefined;
};

const descend = (description: Description, draws: Draws, setting: Setting): unknown => {
  if (++setting.depth > DEEPEST) throw new DeadEnd('the recursion does not end');
  const value = generate(description, draws, setting);
  setting.depth--;
  return value;
};

const byKind: Generate = (description, draws, setting) => {
  const { scope, policy } = setting;
  switch (description.kind) {
    case 'number':
      return drawNumber(description, draws, setting);
    case 'float':
      return drawFloat(description.bits, draws);
    case 'bigint':
      return drawBigInt(description.min, description.max, draws);
    case 'boolean':
      return draws.chance(0.5);
    case 'literal': {
      const { values, others } = description;
      if (others && !policy.conventional && (values.length === 0 || draws.at('?').chance(0.15))) {
        return generate(others, draws.at('other'), setting);
      }
      return values.length === 1 ? values[0] : draws.oneOf(values);
    }
    case 'set':
      return description.members.filter((member) =>
        draws.at(member).chance(typeof member === 'string' ? 0.35 : policy.conventional ? 0 : 0.05),
      );
    case 'text':
      return drawText(description.nul, draws, setting);
    case 'bytes':
      return description.length === undefined
        ? drawBytes(draws)
        : bytesFrom(itemsFor(description.length, draws, setting));
    case 'list':
      return drawList(description, draws, setting);
    case 'struct':
      return drawRecord(description, draws, setting, generate);
    case 'union':
      return drawCase(description, draws, setting);
    case 'orBytes': {
      const raw = draws.at('raw');
      const bytes = raw.chance(policy.conventional ? 0 : 0.15)
        ? unreadableBytes(description.codec, raw, setting)
        : undefined;
      return bytes ?? generate(description.inner, draws, setting);
    }
    case 'mapped':
      return description.to(generate(description.inner, draws, setting));
    case 'refined':
    case 'advised':
      return drawPassing(description.inner, description.test, draws, setting);
    case 'lazy':
      return descend(description.get(), draws, setting);
    case 'supplied':
      return descend(description.source.get(scope)().description, draws, setting);
    case 'provided':
      return setting.providing(description.slot, description.value, () =>
        generate(description.inner, draws, setting),
      );
    case 'ifElse':
      return generate(
        description.condition.get(scope) ? description.yes : description.no,
        draws,
        setting,
      );
    case 'marked':
      return generate(description.inner, draws, setting);
    case 'labelled':
      return drawLabelled(description.inner, draws, setting, generate);
    case 'target':
      return drawTarget(description.offset, draws, setting);
    case 'oneOf':
      return generate(draws.oneOf(description.options), draws, setting);
    case 'leaf':
      return description.leaf.generate((min, max) => min + draws.integer(0, max - min));
    case 'sparse':
      return {};
  }
};

/** A value of a description. It knows what the description tells; the encoder may still refuse the value. */
export const generate: Generate = (description, draws, setting) => {
  const { override } = setting.policy;
  const { kind } = description;
  return override && (kind === 'struct' || kind === 'marked' || kind === 'supplied')
    ? override(description, setting.key, draws, () => byKind(description, draws, setting))
    : byKind(description, draws, setting);
};
