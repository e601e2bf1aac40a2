import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import { expectCanonical, le, shortTag, tagIn, writeError } from '../tags/support.js';
import {
  PLAY,
  POP,
  STOP,
  Script,
  actionsIn,
  expectOddScript,
  expectScript,
  hexOf,
} from './support.js';

describe('DefineFunction', () => {
  it('has its body after its length, without an End', () => {
    expectScript(
      '9b 0a00 6600 0200 6100 6200 0200 06 07  17',
      { type: 'DefineFunction', name: 'f', parameters: ['a', 'b'], body: [PLAY, STOP] },
      POP,
    );
  });

  it('keeps an End inside its body', () => {
    expectScript('9b 0500 00 0000 0100 00', {
      type: 'DefineFunction',
      name: '',
      parameters: [],
      body: [{ type: 'End' }],
    });
  });

  it('is kept raw, and its body flat, if the body passes the end of the script', () => {
    expectScript(
      '9b 0500 00 0000 0900 07',
      { type: 'MalformedAction', code: 0x9b, data: fromHex('00 0000 0900') },
      STOP,
    );
  });
});

describe('DefineFunction2', () => {
  const FLAGS =
    'preloadThis suppressThis preloadArguments suppressArguments preloadSuper suppressSuper preloadRoot preloadParent preloadGlobal'.split(
      ' ',
    );
  const plain = {
    type: 'DefineFunction2',
    name: 'f',
    registerCount: 5,
    ...Object.fromEntries(FLAGS.map((name) => [name, false])),
    parameters: [
      { register: 1, name: 'a' },
      { register: 0, name: 'b' },
    ],
    body: [STOP],
  };
  const hex = (flags) => `8e 0f00 6600 0200 05 ${le(2, flags)} 01 6100 00 6200 0100 07`;

  it.each([...FLAGS.entries()])('reads bit %d as %s', (bit, name) =>
    expectScript(hex(1 << bit), { ...plain, [name]: true }),
  );

  it('keeps the reserved bits', () => expectOddScript(hex(0xfe00), plain));

  it.each([4, 6])('is read in SWF %d too', (version) => {
    expectCanonical(tagIn(version), shortTag(12, `${hex(0)} 00`), {
      type: 'DoAction',
      actions: [plain],
    });
  });
});

describe('With', () => {
  const within = (...body) => ({ type: 'With', body });

  it('nests, the outer size counting the inner body', () => {
    expectScript('94 0200 0700  94 0200 0100 06  07  17', within(within(PLAY), STOP), POP);
  });

  it('leaves the script as bytes if its size ends inside an action', () => {
    const hex = '94 0200 0200 81 0200 0100 00';
    expect(actionsIn(hex)).toStrictEqual(fromHex(hex));
  });

  it('holds at most 65535 bytes', () => {
    const body = Array(65535).fill(STOP);
    expect(hexOf([{ type: 'With', body }]).slice(0, 12)).toBe('940200ffff07');
    expect(
      writeError(Script, { actions: [{ type: 'With', body: [...body, STOP] }] }),
    ).toMatchObject({ kind: 'range', path: ['actions', 0, 'body'] });
  });
});

describe('Try', () => {
  const bodies = { tryBody: [PLAY], catchBody: [STOP, STOP], finallyBody: [POP, POP, POP] };
  const [SIZES, BODIES] = ['0100 0200 0300', '06 0707 171717'];
  const empty = {
    type: 'Try',
    hasFinally: false,
    hasCatch: false,
    tryBody: [],
    catchBody: [],
    finallyBody: [],
  };

  it('catches in a variable or a register', () => {
    expectScript(`8f 0900 01 ${SIZES} 6500 ${BODIES}`, {
      ...empty,
      ...bodies,
      hasCatch: true,
      catchName: 'e',
    });
    expectScript(`8f 0800 06 ${SIZES} 02 ${BODIES}`, {
      ...empty,
      ...bodies,
      hasFinally: true,
      catchRegister: 2,
    });
  });

  it('holds its flags apart from its bodies', () => {
    expectScript(`8f 0900 00 ${SIZES} 6500 ${BODIES}`, { ...empty, ...bodies, catchName: 'e' });
    expectScript('8f 0800 03 0000 0000 0000 00', {
      ...empty,
      hasCatch: true,
      hasFinally: true,
      catchName: '',
    });
  });

  it('is kept raw, with no bodies, if its length is too short', () => {
    expectScript(
      '8f 0300 00 0100 06',
      { type: 'MalformedAction', code: 0x8f, data: fromHex('00 0100') },
      PLAY,
    );
  });

  it('keeps a body that was written inside its length, and reads on as the player does', () => {
    expectOddScript('8f 0900 00 0100 0000 0000 00 06  07', {
      ...empty,
      catchName: '',
      tryBody: [STOP],
    });
  });

  it('refuses both a register and a name, or neither', () => {
    expect(
      writeError(Script, { actions: [{ ...empty, catchName: 'e', catchRegister: 1 }] }).path,
    ).toEqual(['actions', 0, 'catchName']);
    expect(writeError(Script, { actions: [empty] }).path).toEqual(['actions', 0, 'catchName']);
  });
});
