import { LONG, LONG_SIZE, SHORT_SIZE } from '../../combinators/internal.js';
import { fieldsOf } from '../../movie/envelope/bytes.js';
import { standardTags } from '../../tags/standard-tags.js';

const END = 0;
/** A sprite's id and frame count come before its tags. */
const FIRST_TAG = 4;
/** The flag of clip actions, in the first byte of a PlaceObject2 or PlaceObject3. */
const HAS_SCRIPTS = 0x80;

const codesOf = (types: readonly string[]): ReadonlySet<number> =>
  new Set(standardTags.flatMap(({ type, code }) => (types.includes(type) ? code : [])));

const PLACING = codesOf(['PlaceObject2', 'PlaceObject3']);
const INERT = codesOf([
  ...['ShowFrame', 'FrameLabel', 'PlaceObject', 'RemoveObject', 'RemoveObject2'],
  ...['StartSound', 'SoundStreamHead', 'SoundStreamHead2', 'SoundStreamBlock'],
]);

/**
 * Whether the body of a DefineSprite has no script, definition or name in it, so that it cannot bear
 * on an edit elsewhere. It looks at the headers of its tags alone.
 */
export const onlyAnimates = (body: Uint8Array): boolean => {
  const view = fieldsOf(body);
  for (let pos = FIRST_TAG; pos + SHORT_SIZE <= body.length;) {
    const word = view.getUint16(pos, true);
    const code = word >> 6;
    if (code === END) return pos + SHORT_SIZE === body.length;
    const isLong = (word & LONG) === LONG;
    const start = pos + (isLong ? LONG_SIZE : SHORT_SIZE);
    if (start >= body.length) return false;
    if (PLACING.has(code) ? body[start]! & HAS_SCRIPTS : !INERT.has(code)) return false;
    pos = start + (isLong ? view.getUint32(pos + SHORT_SIZE, true) : word & LONG);
  }
  return false;
};
