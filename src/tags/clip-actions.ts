import {
  computed,
  declared,
  defaultAtEnd,
  derived,
  flagSet,
  ifElse,
  struct,
  terminated,
  u16,
  u32,
  u8,
  when,
  within,
  type TypeOf,
  type Typed,
  type Wire,
} from '../combinators/index.js';
import { actionScript } from '../actions/action-set.js';
import type { Actions } from '../actions/model.js';
import { swfVersion } from '../records/context.js';

const EVENTS = [
  'load',
  'enterFrame',
  'unload',
  'mouseMove',
  'mouseDown',
  'mouseUp',
  'keyDown',
  'keyUp',
  'data',
  'initialize',
  'press',
  'release',
  'releaseOutside',
  'rollOver',
  'rollOut',
  'dragOver',
  'dragOut',
  'keyPress',
  'construct',
] as const;

/** Something that happens to a placed sprite; a number is a reserved bit. The last three need SWF 6. */
export type ClipEvent = (typeof EVENTS)[number] | number;

const wideEvents = computed('SWF 6', [swfVersion], (version: number) => version >= 6);
const eventBits = computed('the size of an event mask', [swfVersion], (version: number) =>
  version >= 6 ? 32 : 16,
);
const onKeyPress = computed('events has keyPress', ['events'], (events: readonly ClipEvent[]) =>
  events.includes('keyPress'),
);

const clipAction = struct({
  /** The events that run the script, at least one. */
  events: ifElse(wideEvents, flagSet(u32, EVENTS), flagSet(u16, EVENTS)),
  ...within(u32, {
    /** The key that `keyPress` waits for, numbered as in a ButtonAction. */
    key: when(onKeyPress, u8),
    /** The script to run. */
    actions: actionScript,
  }),
});

/** A handler: a script of a placed sprite, with the events that run it. */
export interface ClipAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof clipAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

/** An event's bit in a mask. */
export const maskOf = (event: ClipEvent): number =>
  1 << (typeof event === 'number' ? event : EVENTS.indexOf(event));

interface Handled {
  readonly clipActions: readonly Partial<ClipAction>[];
  readonly wire?: Wire;
}

const wrongMaskOf = (wire: Wire | undefined): Record<'declared' | 'actual', number> => {
  const { declared = 0, actual = 0 } = (wire?.allEvents ?? {}) as Partial<Record<string, number>>;
  return { declared, actual };
};

/** The events whose handlers never run, because the file's `allEvents` left them out. As a mask. */
export const hiddenEvents = (wire: Wire | undefined): number => {
  const { declared, actual } = wrongMaskOf(wire);
  return actual & ~declared;
};

/** Stands for a field that the tag ends before. */
const ABSENT = -1;

/** The events of all handlers, as a mask. Bad handlers are skipped: `clipActions` reports them. */
const allEvents = declared(
  ifElse(wideEvents, defaultAtEnd(u32, ABSENT), defaultAtEnd(u16, ABSENT)),
  (placement: Handled, lookUp) => {
    const events = [placement.clipActions].flat().flatMap((handler) => handler?.events ?? []);
    const all = events.reduce((mask: number, event) => mask | maskOf(event), 0);
    const union = lookUp(swfVersion) >= 6 ? all >>> 0 : all & 0xffff;
    // New events join the mask, but an edit does not wake a handler that the file's mask hid.
    const { wire } = placement;
    return union === wrongMaskOf(wire).actual ? union : (union & ~hiddenEvents(wire)) >>> 0;
  },
);

const clipReserved = derived(
  defaultAtEnd(u16, ABSENT),
  () => 0,
  (stored, { clipActions }: Handled) => stored !== ABSENT || clipActions?.length === 0,
);

/** The fields that end a PlaceObject2, 3 or 4 that has handlers. */
export const clipActionFields = {
  /** Normally 0. */
  clipReserved: when('hasClipActions', clipReserved),
  /** The events of all the handlers together. The player ignores an event that it lacks. */
  allEvents: when('hasClipActions', allEvents),
  /** Scripts that run on events of a placed sprite, as `onClipEvent` writes them. */
  clipActions: when(
    'hasClipActions',
    terminated<ClipAction>(eventBits, clipAction, { mayEndEarly: true, keepRemainder: true }),
  ),
};
