import type { Codec } from '../model/codec.js';
import { BOOLEAN, BYTES } from '../model/description.js';
import { inBits, THE_REST } from '../model/extent.js';
import { badDescription } from '../model/failure.js';
import { once } from '../model/memoize.js';
import { isBytes } from '../model/payload.js';
import { fits, tried } from '../model/readings/fits.js';
import { slotOf } from '../model/scope.js';
import { storedBy } from '../records/hidden-values.js';
import { blanksOf, isMovable, isPatchable, type Blank, type Blanks } from '../runtime/blanks.js';
import { choiceless } from '../runtime/choices.js';
import { asCodec, extentOf, type Compiler, type Read } from '../runtime/define.js';
import {
  asField,
  extentOfField,
  freeKey,
  hidden,
  usesOf,
  type Field,
  type Fields,
  type Hidden,
  type WriteHidden,
} from '../runtime/fields.js';
import { checkHoldsBytes, natural } from '../runtime/numbers.js';
import { Reader } from '../runtime/reader.js';
import type { Promises } from '../runtime/region.js';
import { encode } from '../runtime/run.js';
import { Writer } from '../runtime/writer.js';

const readSurplus = (reader: Reader): void => {
  reader.align();
  if (reader.pos < reader.end) reader.choice = reader.copyRest();
};

const writeSurplus = (writer: Writer, choice: unknown): void => {
  const kept = isBytes(choice) && choice.length > 0;
  // These bytes follow an optional field of no bits as well as any.
  if (kept) writer.region.owedAt = -1;
  writer.leave();
  if (kept) {
    writer.append(choice);
    writer.mayBeMisread();
  }
};

/** Whatever is left of the region after a record's last field, kept in `wire`. */
export const surplus: Hidden = hidden({
  role: 'surplus',
  layout: { kind: 'surplus' },
  description: BYTES,
  choice: BYTES,
  serves: 'nothing',
  extent: () => THE_REST,
  plan: () => ({
    reader: () => readSurplus,
    writer: () => (writer, _, choice) => {
      writeSurplus(writer, choice);
      writer.markEnd();
    },
  }),
});

/** @internal The same where nothing can follow, which spares each chunk a check. */
export const finalSurplus: Hidden = {
  ...surplus,
  layout: { kind: 'end' },
  plan: () => ({
    reader: () => readSurplus,
    writer: () => (writer, _, choice) => writeSurplus(writer, choice),
  }),
};

/** How a length in front of some fields is counted. */
export interface WithinOptions {
  /** The length counts its own bytes too. */
  readonly includesItself?: boolean;
  /** The last item of a `repeated` list stores 0, and runs to the end of the list. */
  readonly zeroIfLast?: boolean;
}

/** A region while it is written. Generated code makes one too, to report a length that is too great. */
interface Opened {
  readonly blank: Blank;
  readonly start: number;
  readonly outer?: Promises | undefined;
  /** Under `zeroIfLast`: true to store the length even if last, false to store 0 even if not. */
  readonly spelledOut?: unknown;
  /** Whether it is in the last item of a list. */
  readonly last?: boolean | undefined;
}

/** A length of varying size that counts itself may have two right values; only the least is written. */
const checkShortest = (reader: Reader, length: Codec<number>, size: number, own: number): void => {
  for (let shorter = Math.ceil(extentOf(length).least / 8); shorter < own; shorter++) {
    const written = encode(length)(size + shorter);
    if (written._tag === 'Right' && written.right.length === shorter)
      throw reader.refuse(`the length in its shortest form, ${size + shorter}`, size + own);
  }
};

const lengthReader = (length: Codec<number>, options: WithinOptions, compiler: Compiler): Read => {
  const read = compiler.part(choiceless(compiler, length), 'length');
  return (reader) => {
    const start = reader.take(0);
    const stored = natural(reader, read(reader), 'length');
    const own = reader.take(0) - start;
    if (options.zeroIfLast && stored === 0) {
      const isLast = reader.listEnd === reader.end;
      if (!isLast && (options.includesItself || reader.pos < reader.end)) reader.choice = false;
      return reader.enter(reader.end - reader.pos);
    }
    const size = options.includesItself ? stored - own : stored;
    if (size < 0) throw reader.refuse('a length that covers itself', stored);
    if (options.includesItself) checkShortest(reader, length, size, own);
    const end = reader.enter(size);
    if (options.zeroIfLast && end === reader.end && reader.listEnd === end) reader.choice = true;
    return end;
  };
};

const closeWriter =
  (length: Codec<number>, blanks: Blanks, options: WithinOptions, slot: number): WriteHidden =>
  (writer, _, choice) => {
    const { includesItself, zeroIfLast } = options;
    writeSurplus(writer, choice);
    const { blank, start, outer, spelledOut, last } = writer.scope[slot] as Opened;
    writer.leave(outer);
    const actual = writer.pos - (includesItself ? blank.start : start);
    const isZero =
      zeroIfLast && (spelledOut === false || (last && !fits(length.description, actual)));
    const size = isZero ? 0 : actual;
    blanks.fill(writer, blank, size);
    if (!zeroIfLast) return;
    if (size === 0) writer.markEnd();
    if (spelledOut === true) return;
    const { region, pos: end } = writer;
    const zero = (): void => blanks.fill(writer, blank, 0);
    writer.note(region, 'zeroIfLast', [
      ...region.zeroIfLast.filter((other) => other.end === end),
      { end, zero },
    ]);
  };

/**
 * Some fields of a record with their length in bytes in front, to spread into a `struct` beside
 * fields that the length does not cover. Bytes that they leave are kept in `wire`.
 * Spread only one into a record; a second needs a `struct` of its own.
 */
export const within = <F extends Fields>(
  length: Codec<number>,
  fields: F,
  options: WithinOptions = {},
): F => {
  length = asCodec(length);
  const { includesItself, zeroIfLast } = options;
  const [openKey, closeKey] = [freeKey(fields, 'byteLength'), freeKey(fields, 'surplus')];
  const slot = slotOf(openKey);
  const members = Object.values(fields).map(asField);
  const blanks = once(() => {
    const holdsNoPlace = (field: Field): boolean =>
      isMovable(usesOf(field), extentOfField(field)) &&
      (field.presence !== 'hidden' || !['length', 'count', 'offset'].includes(field.role));
    return blanksOf(length, 'length', !includesItself && members.every(holdsNoPlace));
  });
  const base = storedBy(length, 'within');
  const open = hidden({
    ...base,
    role: 'length',
    choice: zeroIfLast ? BOOLEAN : undefined,
    layout: includesItself || zeroIfLast ? undefined : { kind: 'open', stored: length.layout },
    serves: 'within',
    extent: () => {
      const extent = base.extent!();
      const always = members.filter(
        (field) => !('condition' in field) || field.condition === undefined,
      );
      const least = always.reduce(
        (sum, field) => sum + (tried(() => extentOfField(field).least) ?? 0),
        0,
      );
      checkHoldsBytes(length, inBits(least + (includesItself ? extent.least : 0), Infinity));
      if (!zeroIfLast || (isPatchable(length) && fits(length.description, 0)))
        return { ...extent, selfContained: false };
      throw badDescription(
        'a length of fixed size that can be 0, for `zeroIfLast`',
        'another codec',
      );
    },
    plan: () => ({
      reader: (compiler) => lengthReader(length, options, compiler),
      writer:
        () =>
        (writer, _, spelledOut): Opened => {
          writer.align();
          const blank = blanks().leave(writer);
          const { last } = writer.region;
          const outer = writer.enter();
          return { blank, outer, start: writer.pos, spelledOut, last };
        },
    }),
  });
  const close = hidden({
    ...surplus,
    layout: { kind: 'close' },
    uses: [{ name: openKey, as: 'within' }],
    plan: () => ({
      blame: Object.keys(fields).findLast((_, index) => members[index]!.presence !== 'hidden'),
      reader: () => (reader) => {
        readSurplus(reader);
        reader.leave(reader.scope[slot] as number);
      },
      writer: () => closeWriter(length, blanks(), options, slot),
    }),
  });
  return { [openKey]: open, ...fields, [closeKey]: close };
};
