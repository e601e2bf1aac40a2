/** The keys and indexes that lead from a value to one of its parts. */
export type Path = readonly (string | number)[];

/**
 * Why bytes or a value were refused.
 *
 * - `truncated`: the bytes end inside a field.
 * - `invalid`: a field holds what its layout does not allow.
 * - `missing`: the value lacks a field.
 * - `range`: a number, count or length does not fit its field.
 * - `limit`: one of the limits was passed.
 * - `unsupported`: the input is recognised, but is of a kind that cannot be handled.
 * - `description`: the codec or tag set itself is wrong.
 */
export type ErrorKind =
  'truncated' | 'invalid' | 'missing' | 'range' | 'limit' | 'unsupported' | 'description';

/** A failure, as plain data. */
export interface CodecError {
  /** What sort of failure it is. */
  readonly kind: ErrorKind;
  /** The field at fault, as the keys and indexes that lead to it. */
  readonly path: Path;
  /** The byte at which reading or writing stopped. */
  readonly offset: number;
  /** What should have been there, in words. */
  readonly expected: string;
  /** What was there instead, in words. */
  readonly found: string;
  /** One line for people: the path, then the cause. */
  readonly message: string;
}

/** Why bytes could not be decoded. */
export type DecodeError = CodecError;

/** Why a value could not be encoded. */
export type EncodeError = CodecError;

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
const LONGEST_QUOTE = 60;

/** Quotes text so that it is safe to print: no control character survives. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(UNPRINTABLE, (character) =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  );

/** Writes a path as it would be written in code: `tags[3].records[17].controlX`. */
export const formatPath = (path: Path): string =>
  path
    .map((step, index) => {
      if (typeof step === 'number') return `[${step}]`;
      if (!IDENTIFIER.test(step)) return `[${quote(step)}]`;
      return index === 0 ? step : `.${step}`;
    })
    .join('');

/** A number with its noun: `1 byte`, `2 bytes`. */
export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A few words on any value, for the `found` of an error. */
export const summarize = (value: unknown): string => {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') {
    return quote(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}...` : value);
  }
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value instanceof ArrayBuffer) return 'an ArrayBuffer; wrap it in a Uint8Array';
  return ArrayBuffer.isView(value) ? counted(value.byteLength, 'byte') : 'an object';
};

/** Builds an error. `cause` replaces the plain "expected ..., found ..." of its message. */
export const codecError = (
  { kind, path, offset, expected, found }: Omit<CodecError, 'message'>,
  cause: string = `expected ${expected}, found ${found}`,
): CodecError => ({
  kind,
  path,
  offset,
  expected,
  found,
  message: path.length === 0 ? cause : `${formatPath(path)}: ${cause}`,
});

/** Moves an error about a part of a value below the path of that part. */
export const below =
  (path: Path) =>
  (error: CodecError): CodecError => {
    const lead = error.path.length === 0 ? 0 : `${formatPath(error.path)}: `.length;
    return codecError({ ...error, path: [...path, ...error.path] }, error.message.slice(lead));
  };
