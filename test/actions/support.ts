import { actionScript } from 'swf-codec';
import { struct } from 'swf-codec/combinators';
import { expectCanonical, expectKept, le, read, sizeOf, written } from '../tags/support.js';

/** A script in a record, which is where its `wire` goes. */
export const Script = struct({ actions: actionScript });

/** The hex of an action that has a length. */
export const withLength = (code, payload = '') => le(1, code) + le(2, sizeOf(payload)) + payload;

/** The actions that some hex holds. */
export const actionsIn = (hex) => read(Script, hex).actions;

/** The hex of some actions, End included. */
export const hexOf = (actions) => written(Script, { actions });

/** The bytes, with an End after them, are the default encoding of the actions. */
export const expectScript = (hex, ...actions) => expectCanonical(Script, `${hex} 00`, { actions });

/** The bytes, with an End after them, are an unusual encoding of the actions, and come back. */
export const expectOddScript = (hex, ...actions) => expectKept(Script, `${hex} 00`, { actions });

export const [PLAY, STOP, POP] = ['Play', 'Stop', 'Pop'].map((type) => ({ type }));
export const label = (name) => ({ type: 'Label', name });
export const jump = (target, type = 'Jump') => ({ type, target });
