import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { jump, label, PLAY, POP, STOP } from '../../actions/support.js';
import { left, right, toHex } from '../../support/index.js';
import { le } from '../../tags/support.js';
import { action, at, defines, fileOf, ifTo, jumpTo, pushes, stateMachine } from './assembly.js';
import { TRACE, decoded, recovered, scriptOf, inTagBefore, inSurplus } from './obfuscated.js';

describe('recoverScripts', () => {
  it('brings code in from the tag before, and drops that tag', () => {
    const lines = ['first', 'hidden', 'last'].flatMap((line) => [swf.push(line), TRACE]);
    const movie = recovered(inTagBefore);
    expect(swf.withoutWire(movie.tags)).toEqual([swf.doAction(lines), swf.showFrame()]);
    expect(movie).not.toHaveProperty('jumpDigests');
  });

  it('finds code in the surplus of an action', () => {
    expect(recovered(inSurplus).tags[0].actions).toEqual([
      swf.push('inner'),
      TRACE,
      swf.push('after'),
      TRACE,
    ]);
  });

  it('drops junk that a constant branch guards', () => {
    expect(scriptOf(pushes(true), ifTo('on'), '96ffff', at('on'), '0700')).toEqual([STOP]);
    expect(scriptOf(pushes(false), ifTo('junk'), '0700', at('junk'), '96ffff')).toEqual([STOP]);
  });

  it('runs a state machine ahead, and keeps what it leaves behind', () => {
    const stages = [[pushes('kept')], [action('88', `${le(2, 1)}6100`)], [jumpTo('real')]];
    const script = scriptOf(
      ...stateMachine('m', stages, 'junk'),
      at('real'),
      '2600',
      at('junk'),
      '96ffff',
    );
    expect(script.slice(1)).toEqual([
      swf.push('\x03', 40),
      { type: 'SetVariable' },
      swf.push('\x01', 121),
      { type: 'DefineLocal' },
      { type: 'ConstantPool', constants: ['a'] },
      swf.push('kept'),
      TRACE,
    ]);
  });

  it('does not fold a variable that a script could watch', () => {
    const script = scriptOf(
      `${pushes('x', 1)}1d${pushes('x')}1c`,
      ifTo('on'),
      '06',
      at('on'),
      jumpTo('end'),
      'ff',
      at('end'),
      '00',
    );
    expect(script.slice(-3)).toEqual([jump('L1', 'If'), PLAY, label('L1')]);
  });

  it('recovers the bodies of functions, and keeps a jump out of With or Try', () => {
    const junk = `${action('99', le(2, 1))}ff`;
    expect(scriptOf(defines('f', `${junk}07`), '00')[0].body).toEqual([STOP]);
    expect(scriptOf(junk, action('94', le(2, 5)), jumpTo('out'), '06', at('out'), '0700')).toEqual([
      { type: 'With', body: [jump('L1')] },
      PLAY,
      label('L1'),
      STOP,
    ]);
    const head = action('8f', `03 ${le(2, 6)} ${le(2, 1)} ${le(2, 1)} 6500`);
    expect(
      scriptOf(junk, head, '06', jumpTo('finally'), '17', at('finally'), '0700')[0],
    ).toMatchObject({
      tryBody: [PLAY, jump('L1')],
      catchBody: [POP],
      finallyBody: [label('L1'), STOP],
    });
  });

  it('keeps a loop that never ends', () => {
    expect(scriptOf(at('top'), pushes(true), ifTo('top'), '96ffff')).toEqual([
      label('L1'),
      swf.push(true),
      jump('L1', 'If'),
    ]);
  });

  it('leaves a movie of plain scripts alone', () => {
    const movie = decoded(fileOf([12, [pushes(true), ifTo('end'), '06', at('end'), '00']]));
    expect(right(swf.recoverScripts()(movie))).toBe(movie);
  });

  it('gives up on a function that holds itself, and names the script', () => {
    const file = fileOf([
      12,
      [at('top'), action('9b', `6600 0000 ${le(2, 5)}`), jumpTo('top'), 'ff'],
    ]);
    expect(left(swf.recoverScripts()(decoded(file))).message).toBe(
      'tags[0].actions: this script nests its bodies without end',
    );
  });

  it('bounds its work on many scripts that all run one long stretch', () => {
    const script = [12, [jumpTo('top'), '00']];
    const file = fileOf([253, [at('top'), '06'.repeat(2000), '00']], ...Array(900).fill(script));
    const movie = decoded(file);
    expect(toHex(right(swf.encodeMovie(movie)))).toBe(toHex(file));
    expect(left(swf.recoverScripts()(movie)).kind).toBe('limit');
  });

  it('is a Left for what is no movie', () => {
    for (const value of [null, {}, swf.decodeMovie(inTagBefore)])
      expect(swf.recoverScripts()(value)._tag).toBe('Left');
  });
});
