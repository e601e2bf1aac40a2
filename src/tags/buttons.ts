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
  states: flagSet(ubN(4), ['up', 'over', 'down', 'hitTest']),
  id: usedId,
  depth: u16,
  matrix: Matrix,
};

const buttonRecord = struct({ reserved: reserved(ubN(4)), ...placement });

/** A character that a DefineButton shows in some of its states, at least one. */
export interface ButtonRecord extends TypeOf<typeof buttonRecord> {}
/** The codec of {@link ButtonRecord}. */
export const ButtonRecord: Codec<ButtonRecord> = buttonRecord;

const buttonRecord2 = struct({
  reserved: reserved(ubN(2)),
  hasBlendMode: flag,
  hasFilters: flag,
  ...placement,
  colorTransform: ColorTransform,
  filters: when('hasFilters', filters),
  blendMode: when('hasBlendMode', BlendMode),
});

/** A character that a DefineButton2 shows in some of its states. */
export interface ButtonRecord2 extends TypeOf<typeof buttonRecord2> {}
/** The codec of {@link ButtonRecord2}. */
export const ButtonRecord2: Codec<ButtonRecord2> = buttonRecord2;

const buttonAction = struct(
  within(
    u16,
    {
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
      key: ubN(7),
      overDownToIdle: bit,
      actions: actionScript,
    },
    { includesItself: true, zeroIfLast: true },
  ),
);

/** Actions for some changes of a button's state, or for a key: 0 for none, ASCII from 32. */
export interface ButtonAction<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof buttonAction>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

/** A button whose actions run when it is clicked. */
export const DefineButton = tag(7, 'DefineButton', {
  id: definedId,
  records: terminated(8, ButtonRecord, { mayEndEarly: true }),
  actions: actionScript,
});
/** The value of {@link DefineButton}. */
export interface DefineButton<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DefineButton>,
  'actions'
> {
  readonly actions: Actions<CustomAction>;
}

const buttonSound = struct({
  id: usedId,
  info: when(
    computed('id is not 0', ['id'], (id: number) => id !== 0),
    SoundInfo,
  ),
});

/** A sound and how to play it; or the id 0, alone, for silence. */
export interface ButtonSound extends TypeOf<typeof buttonSound> {}
/** The codec of {@link ButtonSound}. */
export const ButtonSound: Codec<ButtonSound> = buttonSound;

/** The sounds of a button. */
export const DefineButtonSound = tag(
  17,
  'DefineButtonSound',
  {
    id: extendedId,
    rollOut: optional(ButtonSound),
    rollOver: optional(ButtonSound),
    press: optional(ButtonSound),
    release: optional(ButtonSound),
  },
  { since: 2 },
);
/** The value of {@link DefineButtonSound}. */
export interface DefineButtonSound extends TypeOf<typeof DefineButtonSound> {}

// The specification has one transform; Flash writes one for each record.
/** The colour transforms of the records of a DefineButton. */
export const DefineButtonCxform = tag(
  23,
  'DefineButtonCxform',
  { id: extendedId, colorTransforms: repeated(RgbTransform, { keepRemainder: true }) },
  { since: 2 },
);
/** The value of {@link DefineButtonCxform}. */
export interface DefineButtonCxform extends TypeOf<typeof DefineButtonCxform> {}

/** A button with actions for each change of state. */
export const DefineButton2 = tag(
  34,
  'DefineButton2',
  {
    id: definedId,
    reserved: reserved(ubN(7)),
    trackAsMenu: bit,
    actionOffset: offset(u16, { from: 'start', zeroIfEmpty: true }),
    records: terminated(8, ButtonRecord2, { mayEndEarly: true }),
    buttonActions: located(
      'actionOffset',
      repeated<ButtonAction>(buttonAction, { keepRemainder: true }),
    ),
  },
  { since: 3 },
);
/** The value of {@link DefineButton2}. */
export interface DefineButton2<CustomAction extends Typed = never> extends Omit<
  TypeOf<typeof DefineButton2>,
  'buttonActions'
> {
  readonly buttonActions: readonly ButtonAction<CustomAction>[];
}
