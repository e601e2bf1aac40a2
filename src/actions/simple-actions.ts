import { action, type ActionCodec } from './action.js';

/** The actions that are nothing but a code, with the first version of each. */
// prettier-ignore
const SIMPLE = [
  [0x00, 'End', 1], [0x04, 'NextFrame', 1], [0x05, 'PreviousFrame', 1], [0x06, 'Play', 1],
  [0x07, 'Stop', 1], [0x08, 'ToggleQuality', 1], [0x09, 'StopSounds', 2],
  [0x0a, 'Add', 4], [0x0b, 'Subtract', 4], [0x0c, 'Multiply', 4], [0x0d, 'Divide', 4],
  [0x0e, 'Equals', 4], [0x0f, 'Less', 4], [0x10, 'And', 4], [0x11, 'Or', 4], [0x12, 'Not', 4],
  [0x13, 'StringEquals', 4], [0x14, 'StringLength', 4], [0x15, 'StringExtract', 4],
  [0x17, 'Pop', 4], [0x18, 'ToInteger', 4], [0x1c, 'GetVariable', 4], [0x1d, 'SetVariable', 4],
  [0x20, 'SetTarget2', 4], [0x21, 'StringAdd', 4], [0x22, 'GetProperty', 4],
  [0x23, 'SetProperty', 4], [0x24, 'CloneSprite', 4], [0x25, 'RemoveSprite', 4],
  [0x26, 'Trace', 4], [0x27, 'StartDrag', 4], [0x28, 'EndDrag', 4], [0x29, 'StringLess', 4],
  [0x2a, 'Throw', 7], [0x2b, 'CastOp', 7], [0x2c, 'ImplementsOp', 7], [0x2d, 'FSCommand2', 4],
  [0x30, 'RandomNumber', 4], [0x31, 'MBStringLength', 4], [0x32, 'CharToAscii', 4],
  [0x33, 'AsciiToChar', 4], [0x34, 'GetTime', 4], [0x35, 'MBStringExtract', 4],
  [0x36, 'MBCharToAscii', 4], [0x37, 'MBAsciiToChar', 4],
  [0x3a, 'Delete', 5], [0x3b, 'Delete2', 5], [0x3c, 'DefineLocal', 5], [0x3d, 'CallFunction', 5],
  [0x3e, 'Return', 5], [0x3f, 'Modulo', 5], [0x40, 'NewObject', 5], [0x41, 'DefineLocal2', 5],
  [0x42, 'InitArray', 5], [0x43, 'InitObject', 5], [0x44, 'TypeOf', 5], [0x45, 'TargetPath', 5],
  [0x46, 'Enumerate', 5], [0x47, 'Add2', 5], [0x48, 'Less2', 5], [0x49, 'Equals2', 5],
  [0x4a, 'ToNumber', 5], [0x4b, 'ToString', 5], [0x4c, 'PushDuplicate', 5], [0x4d, 'StackSwap', 5],
  [0x4e, 'GetMember', 5], [0x4f, 'SetMember', 5], [0x50, 'Increment', 5], [0x51, 'Decrement', 5],
  [0x52, 'CallMethod', 5], [0x53, 'NewMethod', 5],
  [0x54, 'InstanceOf', 6], [0x55, 'Enumerate2', 6], [0x5f, 'Breakpoint', 6],
  [0x60, 'BitAnd', 5], [0x61, 'BitOr', 5], [0x62, 'BitXor', 5], [0x63, 'BitLShift', 5],
  [0x64, 'BitRShift', 5], [0x65, 'BitURShift', 5],
  [0x66, 'StrictEquals', 6], [0x67, 'Greater', 6], [0x68, 'StringGreater', 6], [0x69, 'Extends', 7],
] as const;

type SimpleType = (typeof SIMPLE)[number][1];

type Simple<T extends SimpleType> = { [K in T]: { readonly type: K } }[T];

/** An action with no fields. The End that closes a list is not in the list; one before that is. */
export type SimpleAction = Simple<SimpleType>;

const simple = <T extends SimpleType>(
  code: number,
  type: T,
  since: number,
): ActionCodec<Simple<T>> => action(code, type, {}, { since });

/** The descriptions of the actions with no fields. */
export const simpleActions: readonly ActionCodec<SimpleAction>[] = SIMPLE.map(
  ([code, type, since]) => simple(code, type, since),
);
