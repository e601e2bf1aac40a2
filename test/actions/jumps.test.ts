import { produce } from 'immer';
import { describe, expect, it } from 'vitest';
import {
  anyTag,
  expectKept,
  le,
  read,
  shortTag,
  tight,
  writeError,
  written,
} from '../tags/support.js';
import { PLAY, POP, STOP, Script, actionsIn, expectScript, hexOf, jump, label } from './support.js';

const edited = (hex, recipe) => hexOf(produce(actionsIn(hex), (draft) => void recipe(draft)));
const errorOf = (...actions) => writeError(Script, { actions });

describe('a jump', () => {
  it.each([
    ['Jump', '99'],
    ['If', '9d'],
  ])('%s counts from its own end', (type, code) => {
    expectScript(`${code} 0200 0000 07`, jump('L1', type), label('L1'), STOP);
    expectScript(`${code} 0200 0100 06 07`, jump('L1', type), PLAY, label('L1'), STOP);
    expectScript(`06 ${code} 0200 faff`, label('L1'), PLAY, jump('L1', type));
    expectScript(`${code} 0200 fbff`, label('L1'), jump('L1', type));
  });

  it('may land at the end of its list, with or without an End there', () => {
    expectScript('99 0200 0100 07', jump('L1'), STOP, label('L1'));
    expectKept(Script, '99 0200 0100 07', { actions: [jump('L1'), STOP, label('L1')] });
  });

  it('may land on code after an End', () => {
    expectScript('99 0200 0100 00 07', jump('L1'), { type: 'End' }, label('L1'), STOP);
  });

  it('shares a label with others that land in the same place', () => {
    expectScript('9d 0200 0500 99 0200 0000', jump('L1', 'If'), jump('L1'), label('L1'));
  });

  it.each([
    ['into an action', 1],
    ['before the script', -6],
    ['past the script', 100],
  ])('stays a number if it goes %s', (_, offset) => {
    expectScript(`99 0200 ${le(2, offset)} 81 0200 0100`, jump(offset), {
      type: 'GotoFrame',
      frame: 1,
    });
  });

  it('may pass over junk', () => {
    expectScript(
      '99 0200 0200 01 7f 07',
      jump('L1'),
      { type: 'UnknownAction', code: 1 },
      { type: 'UnknownAction', code: 127 },
      label('L1'),
      STOP,
    );
  });

  it('takes labels of any name, used or not', () => {
    expect(hexOf([label('__proto__'), label('unused'), STOP, jump('__proto__')])).toBe(
      '07990200faff00',
    );
  });
});

describe('a loop under edits', () => {
  // top: If out; SetTarget "a"; Jump top; out: Stop
  const LOOP = '9d 0200 0a00  8b 0200 6100  99 0200 f1ff  07 00';

  it('reads with a label at each end', () => {
    expect(actionsIn(LOOP)).toStrictEqual([
      label('L2'),
      jump('L1', 'If'),
      { type: 'SetTarget', target: 'a' },
      jump('L2'),
      label('L1'),
      STOP,
    ]);
  });

  it('survives a longer string', () => {
    expect(edited(LOOP, (actions) => (actions[2].target = 'abc'))).toBe(
      tight('9d 0200 0c00  8b 0400 61626300  99 0200 efff  07 00'),
    );
  });

  it('survives an action put inside it, and one taken out', () => {
    expect(edited(LOOP, (actions) => actions.splice(2, 0, POP))).toBe(
      tight('9d 0200 0b00  17 8b 0200 6100  99 0200 f0ff  07 00'),
    );
    expect(edited(LOOP, (actions) => actions.splice(2, 1))).toBe(
      tight('9d 0200 0500  99 0200 f6ff  07 00'),
    );
  });

  it('is not moved by an action put before it', () => {
    expect(edited(LOOP, (actions) => actions.unshift(POP))).toBe(tight(`17 ${LOOP}`));
  });

  it('survives its tag growing from the short header to the long', () => {
    const grown = produce(
      read(anyTag, shortTag(12, LOOP)),
      (tag) => void (tag.actions[2].target = 'a'.repeat(101)),
    );
    expect(written(anyTag, grown)).toBe(
      shortTag(12, `9d 0200 6e00  8b 6600 ${'61'.repeat(101)}00  99 0200 8dff  07 00`),
    );
  });

  it('is an error once its target is gone', () => {
    const actions = actionsIn(LOOP).filter(({ name }) => name !== 'L2');
    expect(errorOf(...actions).message).toBe('actions[2].target: there is no label "L2"');
  });
});

describe.each([
  ['With', (size) => `94 0200 ${size}`, 'body'],
  ['DefineFunction', (size) => `9b 0500 00 0000 ${size}`, 'body'],
  ['DefineFunction2', (size) => `8e 0800 00 0000 00 0000 ${size}`, 'body'],
  ['Try', (size) => `8f 0800 00 ${size} 0000 0000 00`, 'tryBody'],
  ['Try', (size) => `8f 0800 01 0000 ${size} 0000 00`, 'catchBody'],
  ['Try', (size) => `8f 0800 02 0000 0000 ${size} 00`, 'finallyBody'],
])('jumps and a %s (%#)', (_, head, body) => {
  const headSize = tight(head('0000')).length / 2;

  it('leave it forwards, and follow edits inside and outside', () => {
    const edit = (actions) => {
      actions[0][body].push(POP);
      actions.splice(1, 0, POP);
    };
    expect(edited(`${head('0600')} 99 0200 0200 06  06 07 00`, edit)).toBe(
      tight(`${head('0700')} 99 0200 0400 06 17  17 06 07 00`),
    );
  });

  it('leave it backwards', () => {
    const back = (extra) => `99 0200 ${le(2, -(1 + headSize + extra + 5))}`;
    expect(
      edited(`07 ${head('0500')} ${back(0)} 00`, (actions) => actions[2][body].unshift(POP)),
    ).toBe(tight(`07 ${head('0600')} 17 ${back(1)} 00`));
  });

  it('enter it', () => {
    const into = (extra) => `99 0200 ${le(2, headSize + 1 + extra)}`;
    expect(
      edited(`${into(0)} ${head('0200')} 06 07 00`, (actions) => actions[1][body].unshift(POP)),
    ).toBe(tight(`${into(1)} ${head('0300')} 17 06 07 00`));
  });

  it('stay at the end of their own body when an action is put after it', () => {
    const hex = `${head('0600')} 99 0200 0100 06`;
    expect(actionsIn(`${hex} 07 00`)[0][body]).toStrictEqual([jump('L1'), PLAY, label('L1')]);
    expect(edited(`${hex} 07 00`, (actions) => actions.splice(1, 0, POP))).toBe(
      tight(`${hex} 17 07 00`),
    );
  });

  it('pass over it when it grows', () => {
    const over = (size) => `99 0200 ${le(2, headSize + size)}`;
    expect(
      edited(`${over(1)} ${head('0100')} 06 07 00`, (actions) => actions[1][body].push(POP)),
    ).toBe(tight(`${over(2)} ${head('0200')} 06 17 07 00`));
  });
});

it('a jump from the end of a try body follows its catch body', () => {
  const hex = (size, catchBody) =>
    `8f 0800 01 0500 ${size} 0000 00  99 0200 ${size}  ${catchBody}  07 00`;
  expect(edited(hex('0100', '06'), (actions) => actions[0].catchBody.push(POP))).toBe(
    tight(hex('0200', '06 17')),
  );
});

describe('a jump that cannot be written', () => {
  const filler = (count) => Array(count).fill(STOP);

  it('is one beyond 32767 bytes forwards', () => {
    expect(hexOf([jump('far'), ...filler(32767), label('far')]).slice(0, 10)).toBe('990200ff7f');
    expect(errorOf(jump('far'), ...filler(32768), label('far'))).toMatchObject({
      kind: 'range',
      message: 'actions[0].target: the jump to "far" is 32768 bytes, outside -32768..32767',
    });
  });

  it('is one beyond 32768 bytes backwards', () => {
    expect(hexOf([label('far'), ...filler(32763), jump('far')]).slice(-12)).toBe('990200008000');
    expect(errorOf(label('far'), ...filler(32764), jump('far')).path).toEqual([
      'actions',
      32765,
      'target',
    ]);
  });

  it('is named by its path inside a block', () => {
    expect(errorOf(STOP, { type: 'With', body: [PLAY, jump('gone', 'If')] }).message).toBe(
      'actions[1].body[1].target: there is no label "gone"',
    );
  });

  it('is one to a name that two labels have', () => {
    expect(errorOf(label('a'), STOP, label('a'), jump('a')).message).toBe(
      'actions[2].name: there is already a label "a"',
    );
  });

  it('is one to a label in another script of the same tag', () => {
    const clipActions = [[label('a')], [jump('a')]].map((actions) => ({
      events: ['load'],
      actions,
    }));
    expect(
      writeError(anyTag, { type: 'PlaceObject2', move: true, depth: 1, clipActions }).path,
    ).toEqual(['clipActions', 1, 'actions', 0, 'target']);
  });
});
