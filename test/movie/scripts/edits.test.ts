import fc from 'fast-check';
import * as swf from 'swf-codec';
import { movieFromJson, movieToJson } from 'swf-codec/json';
import { describe, expect, it } from 'vitest';
import { jump, POP, STOP } from '../../actions/support.js';
import { fromHex, left, right, toHex } from '../../support/index.js';
import { action, at, fileOf, ifTo, jumpTo, pushes, stateMachine, traces } from './assembly.js';
import { play } from './player.js';
import { decoded, played, harmless, inTagBefore, inSurplus } from './obfuscated.js';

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
