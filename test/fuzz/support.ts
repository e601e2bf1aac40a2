import fc from 'fast-check';

/** Every record in a value, itself included, without those in `wire`. */
export const recordsIn = (value) => {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return [];
  if (Array.isArray(value)) return value.flatMap(recordsIn);
  const { wire, ...fields } = value;
  return [value, ...Object.values(fields).flatMap(recordsIn)];
};

/** The records of some types in a value. */
export const ofType = (value, ...types) =>
  recordsIn(value).filter(({ type }) => types.includes(type));

/** What fast-check shrinks to, when the values that are `wanted` count as failures. */
export const smallest = (arbitrary, wanted, parameters = {}) => {
  const property = fc.property(arbitrary, (value) => !wanted(value));
  const { counterexample, errorInstance } = fc.check(property, { numRuns: 5000, ...parameters });
  if (!counterexample) throw new Error('No value was wanted.');
  if (!/returning false/.test(errorInstance.message)) throw errorInstance;
  return counterexample[0];
};
