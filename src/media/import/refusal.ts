import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type CodecError, type ErrorKind } from '../../combinators/index.js';
import { Failure, summarize, viewOf } from '../../combinators/internal.js';

/** @internal A failure to throw inside `attempt`. `offset` is a place in the file being imported. */
export const refusal = (kind: ErrorKind, expected: string, found: string, offset = 0): Failure =>
  new Failure(kind, offset, expected, found);

const asRefusal = (expected: string, thrown: unknown): Failure => {
  if (thrown instanceof Failure) return thrown;
  const cause = summarize(thrown instanceof Error ? thrown.message : thrown);
  return refusal('invalid', expected, `one that fails with ${cause}`);
};

/** Runs `work`, and makes a `Left` of its refusal or of any library's exception. */
export const attempt = <A>(expected: string, work: () => A): Either<CodecError, A> => {
  try {
    return right(work());
  } catch (thrown) {
    return left(asRefusal(expected, thrown).toError());
  }
};

/** Runs `work`, and puts `steps` in front of the path of its failure. */
export const at = <A>(
  steps: readonly (string | number)[],
  work: () => A,
  expected = 'a usable value',
): A => {
  try {
    return work();
  } catch (thrown) {
    const failure = asRefusal(expected, thrown);
    failure.steps.push(...steps.toReversed());
    throw failure;
  }
};

/** Gives back a number that lies in a range, and refuses anything else. */
export const inRange = (name: string, value: number, least: number, most: number): number => {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw refusal('range', `${name} from ${least} to ${most}`, summarize(value));
};

/** Gives back a whole number that lies in a range, and refuses anything else. */
export const wholeInRange = (name: string, value: number, least: number, most: number): number => {
  if (Number.isInteger(inRange(name, value, least, most))) return value;
  throw refusal('range', `${name} that is a whole number`, summarize(value));
};

/** Gives back one of a few names, and refuses anything else. */
export const among = <A extends string>(name: string, value: A, choices: readonly A[]): A => {
  if (choices.includes(value)) return value;
  const names = choices.map((choice) => `"${choice}"`);
  const expected = `${name} ${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
  throw refusal('invalid', expected, summarize(value));
};

/** The option of everything that makes one character. */
export interface IdOption {
  /** The character's id: 1 by default. A timeline gives it a new one. */
  readonly id?: number;
}

/** Checks a character's id. */
export const checkedId = (id = 1): number => wholeInRange('an id', id, 0, 0xffff);

/** A file being imported. */
export interface Source {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The ASCII at a place: less of it, or none, past the end. */
  text(start: number, length: number): string;
  /** The bytes at a place, refused as cut short if they pass the end. */
  take(start: number, length: number, what: string): Uint8Array;
}

/** Opens a file's bytes for reading, without a copy. */
export const sourceOf = (file: Bytes): Source => {
  if (!isBytes(file)) throw refusal('invalid', 'a Uint8Array', summarize(file));
  const bytes = viewOf(file);
  return {
    bytes,
    view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    text: (start, length) => String.fromCharCode(...bytes.subarray(start, start + length)),
    take: (start, length, what) => {
      if (start + length <= bytes.length) return bytes.subarray(start, start + length);
      const found = `the end of the file at byte ${bytes.length}`;
      throw refusal('truncated', `${what} up to byte ${start + length}`, found, start);
    },
  };
};

const OTHER_KINDS: readonly (readonly [RegExp, string])[] = [
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8/, 'a GIF image'],
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^RIFF.{4}WAVE/s, 'a WAV sound'],
  [/^(II\*|MM.\*)/s, 'a TIFF image'],
  [/^wOF[F2]/, 'a WOFF font'],
  [/^ttcf/, 'a collection of fonts'],
  [/^OggS/, 'an Ogg file'],
  [/^fLaC/, 'a FLAC sound'],
  [/^FORM/, 'an AIFF sound'],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, 'a HEIC image'],
  [/^.{4}ftypavi[fs]/s, 'an AVIF image'],
  [/^(\xff\n|.{4}JXL )/s, 'a JPEG XL image'],
  [/^.{4}jP {2}/s, 'a JPEG 2000 image'],
  [/^II\xbc/, 'a JPEG XR image'],
  [/^8BPS/, 'a Photoshop file'],
  [/^.{4}ftyp/s, 'an MP4 file'],
  [/^$/, 'an empty file'],
];

/** @internal Refuses a file of another kind, by name if it is a common one. */
export const wrongKind = (expected: string, source: Source): Failure => {
  const head = source.text(0, 12);
  const kind = OTHER_KINDS.find(([signature]) => signature.test(head))?.[1];
  return refusal('unsupported', expected, kind ?? `a file that starts with ${summarize(head)}`);
};
