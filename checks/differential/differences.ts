/** One field on which the two parsers disagree. */
export interface Difference {
  /** Our name for the tag or action. */
  readonly type: string;
  /** The field in the peer's value, without list indexes. */
  readonly field: string;
  readonly ours: unknown;
  readonly theirs: unknown;
  /** The whole tag or action, as we read it. */
  readonly record: unknown;
}

/** Stands for a field of the peer that is not in the file, or that is compared elsewhere. */
export const NOT_COMPARED = Symbol('not compared');

type Fields = Readonly<Record<string, unknown>>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** Compares two values field by field, the keys of both counting, and gives the number of fields. */
export const compareFields = (
  ours: unknown,
  peer: unknown,
  report: (field: string, ours: unknown, theirs: unknown) => void,
  field = '',
): number => {
  if (ours === NOT_COMPARED) return 0;
  const theirs = isObject(peer) && 'epsilons' in peer ? Number(peer) : peer;
  if (ours instanceof Uint8Array && theirs instanceof Uint8Array) {
    if (Buffer.compare(ours, theirs) !== 0) report(field, ours, theirs);
    return 1;
  }
  if (Array.isArray(ours) && Array.isArray(theirs)) {
    if (ours.length !== theirs.length) {
      report(`${field}.length`, ours.length, theirs.length);
      return 1;
    }
    return ours.reduce(
      (count: number, item, index) => count + compareFields(item, theirs[index], report, field),
      0,
    );
  }
  if (!isObject(ours) || !isObject(theirs)) {
    if (!Object.is(ours, theirs)) report(field, ours, theirs);
    return ours === undefined ? 0 : 1;
  }
  let count = 0;
  for (const key in { ...ours, ...theirs }) {
    count += compareFields(ours[key], theirs[key], report, field ? `${field}.${key}` : key);
  }
  return count;
};
