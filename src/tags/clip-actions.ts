import {
  computed,
  declared,
  flagSet,
  ifElse,
  reserved,
  struct,
  terminated,
  u16,
  u32,
  u8,
  when,
  within,
  type TypeOf,
  type Typed,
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
  events: ifElse(wideEvents, flagSet(u32, EVENTS), flagSet(u16, EVENTS)),
  ...within(u32, { key: when(onKeyPress, u8), actions: actionScript }),
});

/** Actions for some events, at least one. It has a `key` if they include `keyPress`. */
export interface ClipAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof clipAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

const maskOf = (event: ClipEvent): number =>
  1 << (typeof event === 'number' ? event : EVENTS.indexOf(event));

/** The union of the handlers' events. It leaves a bad value for that value's own field to report. */
const allEvents = declared(
  ifElse(wideEvents, u32, u16),
  ({ clipActions }: { readonly clipActions: readonly Partial<ClipAction>[] }, lookUp) => {
    const events = [clipActions].flat().flatMap((handler) => handler?.events ?? []);
    const mask = events.reduce((all: number, event) => all | maskOf(event), 0);
    return lookUp(swfVersion) >= 6 ? mask >>> 0 : mask & 0xffff;
  },
);

/** The fields that end a PlaceObject2, 3 or 4 that has handlers. */
export const clipActionFields = {
  clipReserved: when('hasClipActions', reserved(u16)),
  allEvents: when('hasClipActions', allEvents),
  clipActions: when(
    'hasClipActions',
    terminated<ClipAction>(eventBits, clipAction, { mayEndEarly: true, keepRemainder: true }),
  ),
};
