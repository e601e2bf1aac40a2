import { typesOf } from '../../src/combinators/internal.js';

// A feature is a variant of a union, or an optional field being there or not. Scripts and the tags of
// a sprite are left out, as their members are tested one by one.

const within = (description) =>
  description.kind === 'ifElse'
    ? description.yes
    : description.kind === 'mapped'
      ? undefined
      : description.inner;

const optionalFields = ({ fields }) => fields.filter(({ presence }) => presence === 'optional');

/** Every feature of a description, by the description that it belongs to. */
const featuresOf = (description, path, features) => {
  if (features.has(description)) return features;
  const own = new Map();
  features.set(description, own);
  if (description.kind === 'struct') {
    for (const { key } of optionalFields(description)) {
      own.set(`+${key}`, `${path} with ${key}`).set(`-${key}`, `${path} without ${key}`);
    }
    for (const { key, presence, description: field } of description.fields) {
      if (presence !== 'hidden') featuresOf(field, `${path}.${key}`, features);
    }
  } else if (description.kind === 'union') {
    for (const type of description.cases.flatMap(typesOf)) own.set(type, `${path} as ${type}`);
    for (const option of description.cases) featuresOf(option, path, features);
  } else if (description.kind === 'list') featuresOf(description.item, `${path}[]`, features);
  else if (within(description)) featuresOf(within(description), path, features);
  return features;
};

const strike = (description, value, features) => {
  if (value === undefined || value instanceof Uint8Array) return;
  const own = features.get(description);
  if (description.kind === 'struct') {
    for (const { key } of optionalFields(description))
      own.delete(`${key in value ? '+' : '-'}${key}`);
    for (const { key, presence, description: field } of description.fields) {
      if (presence !== 'hidden') strike(field, value[key], features);
    }
  } else if (description.kind === 'union') {
    own.delete(value.type);
    strike(
      description.cases.find((option) => typesOf(option).includes(value.type)),
      value,
      features,
    );
  } else if (description.kind === 'list')
    value.forEach((item) => strike(description.item, item, features));
  else if (within(description)) strike(within(description), value, features);
};

/** The variants and optional fields of a description that none of some values shows. It reads no more than it must. */
export const missedBy = (description, values) => {
  const features = featuresOf(description, 'value', new Map());
  const missed = () => [...features.values()].flatMap((own) => [...own.values()]);
  for (const value of values) {
    strike(description, value, features);
    if (missed().length === 0) break;
  }
  return missed();
};
