import fc from 'fast-check';
import * as swf from 'swf-codec';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { jump, label, PLAY, POP, STOP } from '../../actions/support.js';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { le } from '../../tags/support.js';
import {
  action,
  at,
  defines,
  fileOf,
  ifTo,
  jumpTo,
  pushes,
  stateMachine,
  traces,
} from './assembly.js';
import { play } from './player.js';

const TRACE = { type: 'Trace' };
const decoded = (file) => right(swf.decodeMovie(file));
const played = (movie, ...more) => play(right(swf.encodeMovie(movie)), ...more);
const recovered = (file) => right(swf.recoverScripts()(decoded(file)));
const scriptOf = (...parts) => recovered(fileOf([12, parts])).tags[0].actions;
const harmless = swf.mapActions((a) => (a.type === 'Label' ? a : [swf.push(1), POP, a]));

const inTagBefore = fileOf(
  [253, [at('hidden'), traces('hidden'), jumpTo('back')]],
  [12, [traces('first'), jumpTo('hidden'), at('back'), traces('last'), '00']],
);
const inSurplus = fileOf([
  12,
  [
    pushes(true),
    ifTo('in'),
    `88 ${le(2, 13)} 0000`,
    at('in'),
    traces('inner'),
    traces('after'),
    '00',
  ],
]);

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

describe('mapActions and allActions', () => {
  const shout = swf.mapActions((a) => (a.values?.[0].value === 'hidden' ? swf.push('HIDDEN!') : a));

  it('see hidden code', () => {
    const pushed = swf
      .allActions()(decoded(inTagBefore))
      .flatMap(({ action }) => action.values ?? []);
    expect(pushed.map(({ value }) => value)).toEqual(['first', 'hidden', 'last']);
    expect(played(shout(decoded(inTagBefore)))).toEqual(['first', 'HIDDEN!', 'last']);
  });

  it('rewrite no script in which nothing changes', () => {
    const movie = decoded(inSurplus);
    expect(shout(movie)).toBe(movie);
  });

  it('recover a script whose jumps pass over one that changed', () => {
    const file = fileOf(
      [253, [at('far'), traces('far'), '00']],
      [12, [traces('hidden'), '00']],
      [12, [jumpTo('far'), '00']],
    );
    expect(played(shout(decoded(file)))).toEqual(['HIDDEN!', 'far']);
  });
});

describe('a jump that is a number', () => {
  const movie = decoded(inTagBefore);
  const spliced = (...change) =>
    swf.editTags('DoAction', ({ actions }) => void actions.splice(...change));
  const between = swf.insertBefore(({ type }) => type === 'DoAction', [{ type: 'Protect' }]);

  it.each([
    ['a tag between it and its code', between],
    ['the loss of its code', swf.filterTags(({ type }) => type !== 'Unknown')],
    ['an action before it', spliced(0, 0, swf.push(1))],
    ['an action where hidden code comes back', spliced(3, 0, POP)],
  ])('is refused after %s', (_, edit) => {
    for (const given of [movie, structuredClone(movie), right(movieFromJson(movieToJson(movie)))]) {
      const { path, message } = left(swf.encodeMovie(edit(given)));
      expect(path.at(-1)).toBe('actions');
      expect(message).toContain('apply recoverScripts to the movie before that edit');
    }
  });

  it('is not recovered from where an edit has made it land', () => {
    expect(left(swf.recoverScripts()(between(movie))).message).toContain('before that edit');
    expect(swf.encodeMovie(harmless(between(movie)))._tag).toBe('Left');
  });

  it('is refused when it comes to land on an action', () => {
    const edited = spliced(2, 1, ...Array(16).fill(POP))(decoded(inSurplus));
    expect(swf.encodeMovie(edited)._tag).toBe('Left');
  });

  it('survives edits that do not move it, whatever its junk points at', () => {
    const file = fileOf(
      [9, ['ff', at('junk'), 'ffff']],
      [253, [at('real'), traces('real'), '00']],
      [12, stateMachine('m', [[jumpTo('real')]], 'junk')],
    );
    const edited = swf.mapTags((tag) => (tag.type === 'SetBackgroundColor' ? [] : tag))(
      decoded(file),
    );
    expect(played(edited)).toEqual(play(file));
  });

  it('is written as given in a movie built by hand', () => {
    const built = swf.createMovie({ compression: 'none', tags: [swf.doAction([jump(-40)])] });
    expect(toHex(right(swf.encodeMovie(built)))).toContain('990200d8ff');
  });
});

describe('any scrambled script', () => {
  const COIN = `${pushes(2)}30`;
  const block = fc.record({
    isHidden: fc.boolean(),
    ending: fc.constantFrom('jump', 'coin', 'true', 'false', 'wait', 'machine', 'end'),
    to: fc.nat(),
    other: fc.nat(),
    junk: fc.uint8Array({ maxLength: 4 }).map(toHex),
  });

  const files = fc.array(block, { minLength: 1, maxLength: 7 }).map((blocks) => {
    const partsOf = ({ ending, to, other, junk }, index) => {
      const [first, second, dead] = [to % blocks.length, other % blocks.length, `junk ${index}`];
      const endings = {
        jump: [jumpTo(first)],
        coin: [COIN, ifTo(first), jumpTo(second)],
        true: [pushes(true), ifTo(first)],
        false: [pushes(false), ifTo(dead), jumpTo(first)],
        wait: [action('8a', '0100 01'), jumpTo(first), jumpTo(second)],
        machine: stateMachine(`m${index}`, [[pushes(true)], [ifTo(first)]], dead),
        end: ['00'],
      };
      return [at(index), traces(`block ${index}`), ...endings[ending], at(dead), junk];
    };
    const where = (hidden) =>
      blocks.flatMap((own, index) => (own.isHidden === hidden ? partsOf(own, index) : []));
    return fileOf([253, where(true)], [12, [jumpTo(0), ...where(false), '00']]);
  });
  const runs = [files, fc.nat(0xffff), fc.boolean()];

  it('comes back exact, and plays the same once recovered or edited throughout', () => {
    fc.assert(
      fc.property(...runs, (file, ...world) => {
        const movie = decoded(file);
        expect(toHex(right(swf.encodeMovie(movie)))).toBe(toHex(file));
        const plain = right(swf.recoverScripts()(movie));
        expect(
          swf.validate(plain).filter(({ code }) => /^(raw-jump|script-as)/.test(code)),
        ).toEqual([]);
        for (const edited of [plain, harmless(movie), swf.withoutWire(movie)])
          expect(played(edited, ...world)).toEqual(play(file, ...world));
      }),
      { numRuns: 300 },
    );
  });

  it('plays the same after an edit by hand, or is refused', () => {
    const outcomes = new Set();
    fc.assert(
      fc.property(fc.nat(40), fc.boolean(), ...runs, (index, asTag, file, ...world) => {
        const edit = asTag
          ? swf.insertAfter(
              ({ type }) => type === 'Unknown',
              [{ type: 'Unknown', code: 254, data: fromHex('') }],
            )
          : swf.editTags('DoAction', (tag) => {
              if (!swf.isBytes(tag.actions))
                tag.actions = swf.insertActions(index, [swf.push(1), POP])(tag.actions);
            });
        const edited = swf.encodeMovie(edit(decoded(file)));
        outcomes.add(edited._tag);
        if (edited._tag === 'Right')
          expect(play(edited.right, ...world)).toEqual(play(file, ...world));
      }),
      { numRuns: 300 },
    );
    expect(outcomes.size).toBe(2);
  });
});

it('copies a character with the code that its script hides in another tag', () => {
  // DefineButton 1, without records.
  const source = decoded(
    fileOf([253, [at('hidden'), '0700']], [7, ['0100 00', jumpTo('hidden'), '00']]),
  );
  const target = swf.createMovie();
  for (const edit of [swf.copyCharacter(source, 1), swf.mergeMovies(source)])
    expect(right(edit(target)).movie.tags[0].actions).toEqual([STOP]);
});
