import type { ClipAction, ClipEvent } from '../../../tags/clip-actions.js';
import type { PlaceObject2, PlaceObject3, PlaceObject4 } from '../../../tags/placement.js';
import type { Draws } from '../../draws/draws.js';
import { PLACEABLE, PLACEMENTS } from '../tag-rules.js';
import { firstFree, without, type Repairs, type MovieSoFar } from './repair.js';

const DEPTHS = [1, 0xffff] as const;

const EVENTS_OF_VERSION_5: readonly ClipEvent[] = [
  'load',
  'enterFrame',
  'unload',
  'mouseMove',
  'mouseDown',
  'mouseUp',
  'keyDown',
  'keyUp',
  'data',
];

// The codes below 32 that name a key.
const SPECIAL_KEYS = [1, 2, 3, 4, 5, 6, 8, 13, 14, 15, 16, 17, 18, 19];

/** The nearest code that names a key: a special one, or printable ASCII. */
export const validKey = (key: number): number =>
  SPECIAL_KEYS.includes(key) ? key : Math.max(32, Math.min(key, 126));

const handler = (given: ClipAction, version: number): ClipAction => {
  const events = given.events.filter((event) =>
    version < 6 ? EVENTS_OF_VERSION_5.includes(event) : event !== 'construct' || version >= 7,
  );
  return {
    ...given,
    events: events.length > 0 ? events : ['load'],
    ...(given.key !== undefined && { key: validKey(given.key) }),
  };
};

/** A depth that holds a character, which is placed first if there is none. */
const takenDepth = (soFar: MovieSoFar, draws: Draws): number => {
  const { placed } = soFar.timeline;
  if (placed.size === 0) soFar.precede(PLACEMENTS, draws.at('placement'));
  return draws.oneOf([...placed.keys()]);
};

const cleared = (
  soFar: MovieSoFar,
  draws: Draws,
): { readonly id: number; readonly depth: number } => {
  const { placed } = soFar.timeline;
  const depth = takenDepth(soFar, draws);
  const id = placed.get(depth)!;
  placed.delete(depth);
  return { id, depth };
};

const place = <P extends PlaceObject2 | PlaceObject3 | PlaceObject4>(
  given: P,
  soFar: MovieSoFar,
  draws: Draws,
): P => {
  const { version, timeline } = soFar;
  const move = given.move && timeline.placed.size > 0;
  const handlers = given.clipActions ?? [];
  const scripted = handlers.length > 0 && !move && version >= 5 && soFar.offers(['DefineSprite']);
  const id =
    move && given.id === undefined
      ? undefined
      : soFar.character(scripted ? ['DefineSprite'] : PLACEABLE, draws.at('id'));
  const depth = move ? takenDepth(soFar, draws) : firstFree(given.depth, DEPTHS, timeline.placed);
  if (id !== undefined) timeline.placed.set(depth, id);
  return {
    ...without(given, 'clipActions'),
    move,
    depth,
    ...(id !== undefined && { id }),
    ...(given.clipDepth !== undefined && { clipDepth: Math.max(given.clipDepth, depth) }),
    ...(scripted && { clipActions: handlers.map((one) => handler(one, version)) }),
  };
};

const place3 = <P extends PlaceObject3 | PlaceObject4>(
  given: P,
  soFar: MovieSoFar,
  draws: Draws,
): P => {
  const named = soFar.version >= 9 ? given : without(given, 'className');
  const tag = soFar.version >= 11 ? named : without(named, 'visible', 'background');
  // Readers disagree on whether a class name follows from `hasImage`.
  return place({ ...tag, hasImage: tag.hasImage && soFar.disputed }, soFar, draws);
};

/** The repairs of the tags that change the display list. */
export const placementRepairs: Repairs = {
  PlaceObject: (tag, soFar, draws) => {
    const { placed } = soFar.timeline;
    const id = soFar.character(PLACEABLE, draws.at('id'));
    const depth = firstFree(tag.depth, DEPTHS, placed);
    placed.set(depth, id);
    return { ...tag, id, depth };
  },
  PlaceObject2: place,
  PlaceObject3: place3,
  PlaceObject4: (tag, soFar, draws) => place3({ ...tag, metadata: new Uint8Array() }, soFar, draws),
  RemoveObject: (tag, soFar, draws) => ({ ...tag, ...cleared(soFar, draws) }),
  RemoveObject2: (tag, soFar, draws) => ({ ...tag, depth: cleared(soFar, draws).depth }),
  SetTabIndex: (tag, soFar, draws) => ({ ...tag, depth: takenDepth(soFar, draws) }),
};
