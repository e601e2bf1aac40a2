/** A codec or a field of a record, with notes on how the source describes it. */
export interface Part {
  readonly presence: 'required' | 'optional' | 'defaulted' | 'hidden';
  readonly description?: { readonly kind: string };
  /** The combinator that made it, such as `when` or `u16`. */
  readonly combinator: string;
  /** What that combinator was given. */
  readonly args: readonly unknown[];
  /** The constants that hold it, from the first to the last. */
  readonly constants?: readonly Constant[];
  /** The doc comment in front of the field that it is. */
  readonly comment?: string;
}

/** A constant of the source. */
export interface Constant {
  readonly name: string;
  /** The public name of the record that it describes, if it describes one. */
  readonly record?: string;
  /** The doc comment of that record. */
  readonly comment?: string;
}

/** The fields of a record, in file order. */
export type PartsByKey = Readonly<Record<string, Part>>;

/** Whether something is a codec or a field that has its notes. */
export const isPart = (value: unknown): value is Part =>
  typeof value === 'object' && value !== null && 'combinator' in value && 'presence' in value;

/** Where the fields are among the arguments of each combinator that makes a record. */
const FIELDS_AT: Readonly<Record<string, number>> = { struct: 0, variant: 1, chunk: 2 };

/** The fields of a part that is itself a record. */
export const fieldsOf = ({ combinator, args }: Part): PartsByKey | undefined =>
  args[FIELDS_AT[combinator] ?? -1] as PartsByKey | undefined;

/** The `type` of a part that is a variant or a tag. */
export const typeOf = ({ combinator, args }: Part): string | undefined =>
  args[(FIELDS_AT[combinator] ?? 0) - 1] as string | undefined;

/** The records that some parts are, or that they wrap, list or choose among. Not those in fields. */
export const recordsIn = (value: unknown): readonly Part[] => {
  if (isPart(value)) {
    if (fieldsOf(value)) return [value];
    if (value.combinator !== 'union') return value.args.flatMap(recordsIn);
    const [code, cases, options] = value.args as [Part, object, { otherwise?: (c: Part) => Part }?];
    return recordsIn([cases, options?.otherwise?.(code)]);
  }
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(recordsIn) : [];
};
