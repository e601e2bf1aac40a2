// Which choices in `wire` a player can observe. Each was found by playing a movie both ways in Ruffle.
import { isBytes } from '../combinators/index.js';
import { isPlain, property, type Plain } from '../combinators/internal.js';
import { hiddenEvents } from '../tags/clip-actions.js';

const lengthOf = (bytes: unknown): number => (isBytes(bytes) ? bytes.length : 0);

/** How many bytes of a movie's tags lie past the length in its header, where players stop reading. */
export const bytesPastLength = (movie: object): number => {
  const wire = property(movie, 'wire');
  const length = property(wire, 'fileLength');
  // Early Scaleform files leave the header out of the length, and their player reads on.
  if (!isPlain(length) || property(movie, 'scaleform')) return 0;
  const afterEnd = lengthOf(property(property(wire, 'tags'), 'trailing'));
  return Math.max(Number(length.actual) - afterEnd - Number(length.declared), 0);
};

const isUnterminated = (choice: unknown): boolean =>
  choice === true || property(choice, 'unterminated') === true;

/** Zeros there are only a short terminator. */
const hasRemainder = (choice: unknown): boolean => {
  const remainder = property(choice, 'remainder') ?? choice;
  return isBytes(remainder) && remainder.slice().some((byte) => byte !== 0);
};

/** Ruffle skips a tag that ends before its fields do, though other players may read it. */
const endsEarly = (record: Plain, wire: Plain): boolean =>
  wire.clipReserved === -1 ||
  (wire.assets ?? wire.symbols) !== undefined ||
  ('id' in record && isUnterminated(wire.records)) ||
  hasRemainder(wire.clipActions) ||
  hasRemainder(wire.buttonActions);

/**
 * Whether a record has a wrong length, offset or count that a player goes by. One is written only
 * while the record's size stays the same, so every choice inside the record matters too.
 */
export const isObservedWhole = (record: Plain, wire: Plain): boolean =>
  bytesPastLength(record) > 0 ||
  wire.cutShort !== undefined ||
  property(wire.glyphs, 'wrongEnd') !== undefined ||
  (record.type === 'ConstantPool' && wire.constants !== undefined) ||
  ('type' in record && endsEarly(record, wire));

/** What a player can observe of the choice for one field, if anything. */
export const observedChoice = (record: Plain, key: string, choice: unknown): unknown => {
  const keptIf = (isObserved: boolean): unknown => (isObserved ? choice : undefined);
  // Players take stray zeros for the fields after them.
  if (/^has\w+Zeros$/.test(key)) return choice;
  switch (key) {
    // Scripts read it as `_totalframes`.
    case 'frameCount':
      return keptIf(Array.isArray(record.tags));
    // A timeline without End does not loop.
    case 'tags':
      return isUnterminated(choice) ? { unterminated: true } : undefined;
    // Without EnableDebugger's two zero bytes, some readers lose the start of its password.
    case 'hasReserved':
      return keptIf(record.type === 'EnableDebugger');
    case 'allEvents':
      return keptIf(hiddenEvents({ allEvents: choice }) !== 0);
    // Ruffle skips a button whose last action states its size.
    case 'byteLength':
      return keptIf('transitions' in record);
    // It also skips a tag whose last string lacks its NUL.
    default:
      return keptIf(choice === true && typeof record[key] === 'string');
  }
};
