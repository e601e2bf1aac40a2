import {
  bit,
  computed,
  flag,
  flagSet,
  located,
  offset,
  optional,
  repeated,
  reserved,
  struct,
  terminated,
  u16,
  u8,
  ubN,
  when,
  within,
  type Codec,
  type TypeOf,
  type Typed,
} from '../combinators/index.js';
import { actionScript } from '../actions/action-set.js';
import type { Actions } from '../actions/model.js';
import { ColorTransform, RgbTransform } from '../records/color.js';
import { definedId, extendedId, usedId } from '../records/context.js';
import { BlendMode, filters } from '../records/filters.js';
import { Matrix } from '../records/geometry.js';
import { SoundInfo } from '../records/sound.js';
import { tag } from './tag.js';

const placement = {
  /**
   * When it shows: at rest (`up`), under the pointer (`over`) or pressed (`down`). `hitTest` makes
   * it part of the area that responds to the pointer.
   */
  states: flagSet(ubN(4), ['up', 'over', 'down', 'hitTest']),
  /** The id of the character to show. */
  id: usedId,
  /** Its layer inside the button. A higher depth is painted over a lower one. */
  depth: u16,
  /** Its position, scale and rotation inside the button. */
  matrix: Matrix,
};

const buttonRecord = struct({ reserved: reserved(ubN(4)), ...placement });

/** A character that a DefineButton shows in some of its states, at least one. */
export interface ButtonRecord extends TypeOf<typeof buttonRecord> {}
export const ButtonRecord: Codec<ButtonRecord> = buttonRecord;

const buttonRecord2 = struct({
  reserved: reserved(ubN(2)),
  hasBlendMode: flag,
  hasFilters: flag,
  ...placement,
  /** Tints or fades it. */
  colorTransform: ColorTransform,
  /** Effects such as shadows, applied in order. They need SWF 8. */
  filters: when('hasFilters', filters),
  /** How it mixes with what is behind it. It needs SWF 8. */
  blendMode: when('hasBlendMode', BlendMode),
});

/** A character that a DefineButton2 shows in some of its states. */
export interface ButtonRecord2 extends TypeOf<typeof buttonRecord2> {}
export const ButtonRecord2: Codec<ButtonRecord2> = buttonRecord2;

const buttonAction = struct(
  within(
    u16,
    {
      /**
       * The changes of state that run the actions. `overUpToOverDown` is a press,
       * `overDownToOverUp` a release, `idleToOverUp` a roll over and `overUpToIdle` a roll out.
       */
      transitions: flagSet(u8, [
        'idleToOverUp',
        'overUpToIdle',
        'overUpToOverDown',
        'overDownToOverUp',
        'overDownToOutDown',
        'outDownToOverDown',
        'outDownToIdle',
        'idleToOverDown',
      ]),
      /**
       * A key that runs the actions, or 0 for none. 32 to 126 are ASCII; 1 left, 2 right, 3 home,
       * 4 end, 5 insert, 6 delete, 8 backspace, 13 enter, 14 up, 15 down, 16 page up, 17 page
       * down, 18 tab, 19 escape.
       */
      key: ubN(7),
      /** One more change that runs the actions: a drag out of a button with `trackAsMenu`. */
      overDownToIdle: bit,
      /** The script to run. */
      actions: actionScript,
    },
    { includesItself: true, zeroIfLast: true },
  ),
);

/** A script of a DefineButton2, with the changes of state or the key that run it. */
export interface ButtonAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof buttonAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

/** A button whose actions run when it is clicked. */
export const DefineButton = tag(7, 'DefineButton', {
  /** The id that this tag gives the button. */
  id: definedId,
  /** The characters that make up its states. */
  records: terminated(8, ButtonRecord, { mayEndEarly: true }),
  /** The script to run when the button is pressed and released. */
  actions: actionScript,
});
export interface DefineButton<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DefineButton>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

const buttonSound = struct({
  /** The id of the sound, or 0 for silence. */
  id: usedId,
  /** How to play it. */
  info: when(
    computed('id is not 0', ['id'], (id: number) => id !== 0),
    SoundInfo,
  ),
});

/** A sound and how to play it; or the id 0, alone, for silence. */
export interface ButtonSound extends TypeOf<typeof buttonSound> {}
export const ButtonSound: Codec<ButtonSound> = buttonSound;

/** The sounds of a button. */
export const DefineButtonSound = tag(
  17,
  'DefineButtonSound',
  {
    /** The id of the button. */
    id: extendedId,
    /** Plays when the pointer leaves the button. */
    rollOut: optional(ButtonSound),
    /** Plays when the pointer comes over the button. */
    rollOver: optional(ButtonSound),
    /** Plays when the button is pressed. */
    press: optional(ButtonSound),
    /** Plays when the button is released. */
    release: optional(ButtonSound),
  },
  { since: 2 },
);
export interface DefineButtonSound extends TypeOf<typeof DefineButtonSound> {}

// The specification has one transform; Flash writes one for each record.
/** The colour transforms of the records of a DefineButton. */
export const DefineButtonCxform = tag(
  23,
  'DefineButtonCxform',
  {
    /** The id of the DefineButton. */
    id: extendedId,
    /** One for each of the button's `records`, in their order. */
    colorTransforms: repeated(RgbTransform, { keepRemainder: true }),
  },
  { since: 2 },
);
export interface DefineButtonCxform extends TypeOf<typeof DefineButtonCxform> {}

/** A button with actions for each change of state. */
export const DefineButton2 = tag(
  34,
  'DefineButton2',
  {
    /** The id that this tag gives the button. */
    id: definedId,
    reserved: reserved(ubN(7)),
    /** It takes over a press that began on another button, as the items of a menu do. */
    trackAsMenu: bit,
    actionOffset: offset(u16, { from: 'start', zeroIfEmpty: true }),
    /** The characters that make up its states. */
    records: terminated(8, ButtonRecord2, { mayEndEarly: true }),
    /** Its scripts, each with the events that run it. */
    buttonActions: located(
      'actionOffset',
      repeated<ButtonAction>(buttonAction, { keepRemainder: true }),
    ),
  },
  { since: 3 },
);
export interface DefineButton2<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DefineButton2>,
  'buttonActions'
> {
  readonly buttonActions: readonly ButtonAction<CustomAction>[];
}
