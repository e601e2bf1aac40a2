import { typesOf } from '../../src/combinators/core/shape.js';

// A feature is a variant of a union, or an optional field being there or not. Scripts and the tags of
// a sprite are left out, as their members are tested one by one.

const within = (shape) =>
  shape.kind === 'ifElse' ? shape.yes : shape.kind === 'mapped' ? undefined : shape.inner;

const optionalFields = ({ fields }) => fields.filter(({ presence }) => presence === 'optional');

/** Every feature of a shape, by the shape that it belongs to. */
const featuresOf = (shape, path, features) => {
  if (features.has(shape)) return features;
  const own = new Map();
  features.set(shape, own);
  if (shape.kind === 'struct') {
    for (const { key } of optionalFields(shape)) {
      own.set(`+${key}`, `${path} with ${key}`).set(`-${key}`, `${path} without ${key}`);
    }
    for (const { key, presence, shape: field } of shape.fields) {
      if (presence !== 'hidden') featuresOf(field, `${path}.${key}`, features);
    }
  } else if (shape.kind === 'union') {
    for (const type of shape.cases.flatMap(typesOf)) own.set(type, `${path} as ${type}`);
    for (const option of shape.cases) featuresOf(option, path, features);
  } else if (shape.kind === 'list') featuresOf(shape.item, `${path}[]`, features);
  else if (within(shape)) featuresOf(within(shape), path, features);
  return features;
};

const strike = (shape, value, features) => {
  if (value === undefined || value instanceof Uint8Array) return;
  const own = features.get(shape);
  if (shape.kind === 'struct') {
    for (const { key } of optionalFields(shape)) own.delete(`${key in value ? '+' : '-'}${key}`);
    for (const { key, presence, shape: field } of shape.fields) {
      if (presence !== 'hidden') strike(field, value[key], features);
    }
  } else if (shape.kind === 'union') {
    own.delete(value.type);
    strike(
      shape.cases.find((option) => typesOf(option).includes(value.type)),
      value,
      features,
    );
  } else if (shape.kind === 'list') value.forEach((item) => strike(shape.item, item, features));
  else if (within(shape)) strike(within(shape), value, features);
};

/** The variants and optional fields of a shape that none of some values shows. It reads no more than it must. */
export const missedBy = (shape, values) => {
  const features = featuresOf(shape, 'value', new Map());
  const missed = () => [...features.values()].flatMap((own) => [...own.values()]);
  for (const value of values) {
    strike(shape, value, features);
    if (missed().length === 0) break;
  }
  return missed();
};
