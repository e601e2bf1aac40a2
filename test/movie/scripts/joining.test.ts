import * as swf from 'swf-codec';
import { describe, expect, it } from 'vitest';
import { jump, label, PLAY, POP, STOP } from '../../actions/support.js';
import { fromHex, left, right } from '../../support/index.js';
import { play } from './player.js';

const TRACE = { type: 'Trace' };
const say = (line) => [swf.push(line), { ...TRACE }];
const movieOf = (actions, more) =>
  swf.createMovie({ compression: 'none', tags: [swf.doAction(actions)], ...more });
const played = (movie, ...world) => play(right(swf.encodeMovie(movie)), ...world);
const scriptAfter = (edit, actions) => edit(movieOf(actions)).tags[0].actions;
const skipping = (name) => [jump('L1'), ...say('skipped'), label('L1'), ...say(name)];
const wait = (skip, frame = 5) => ({ type: 'WaitForFrame', frame, skip });

describe('labels', () => {
  it('do not clash when scripts are joined, and an End runs on', () => {
    const stopping = [...skipping('b'), { type: 'End' }, ...say('dead')];
    expect(played(movieOf(swf.joinActions([skipping('a'), stopping, skipping('c')])))).toEqual([
      'a',
      'b',
      'c',
    ]);
  });

  it('do not clash when a script is spliced in, which leaves the constants as they were', () => {
    const pooled = (text) => [
      { type: 'ConstantPool', constants: [text] },
      swf.push({ type: 'Constant8', index: 0 }),
      TRACE,
    ];
    const script = swf.insertActions(-2, [...skipping('b'), ...pooled('c')])([
      ...skipping('a'),
      ...pooled('d'),
    ]);
    expect(played(movieOf(script))).toEqual(['a', 'b', 'c', 'd']);
  });

  it('do not clash in what mapActions inserts, even beside a jump of the same name', () => {
    const edit = swf.mapActions((a) =>
      a.type === 'Jump' || a.type === 'Label' ? [...skipping('new'), a] : a,
    );
    expect(played(edit(movieOf(skipping('old'))))).toEqual(['new', 'old']);
  });

  it('are left to clash where a copied jump could mean either', () => {
    const edit = swf.mapActions((a) => (a.type === 'Jump' ? [...skipping('new'), { ...a }] : a));
    expect(left(swf.encodeMovie(edit(movieOf(skipping('old'))))).message).toContain(
      'already a label',
    );
  });

  it('can be moved with mapActions', () => {
    const edit = swf.mapActions((a) =>
      a.type === 'Label' ? [] : a === STOP ? [a, label('L1')] : a,
    );
    expect(scriptAfter(edit, [jump('L1'), label('L1'), STOP])).toEqual([
      jump('L1'),
      STOP,
      label('L1'),
    ]);
  });
});

describe('a jump that mapActions stretches past 32 KB', () => {
  it('still arrives, forwards and backwards', () => {
    const filler = Array(300).fill(POP);
    const script = [
      jump('far'),
      label('near'),
      ...say('near'),
      jump('end'),
      ...filler,
      label('far'),
      ...say('far'),
      jump('near'),
      label('end'),
    ];
    const edited = swf.mapActions((a) => (a === POP ? [swf.push('x'.repeat(300)), a] : a))(
      movieOf(script),
    );
    expect(played(edited)).toEqual(['far', 'near']);
  });
});

describe('the count of a WaitForFrame', () => {
  const script = [wait(2), ...say('loaded'), ...say('always')];
  const lines = (movie) => played(movie, 0, false);

  it('takes in what mapActions puts after it, and not what it puts before the next action', () => {
    const after = swf.mapActions((a) => (a.type === 'WaitForFrame' ? [a, ...say('new')] : a));
    expect(lines(after(movieOf(script)))).toEqual(['always']);
    const before = swf.mapActions((a) => (a === script[3] ? [...say('new'), a] : a));
    expect(lines(before(movieOf(script)))).toEqual(['new', 'always']);
  });

  it('is left alone in one that mapActions inserts', () => {
    const edit = swf.mapActions((a) =>
      a.type === 'WaitForFrame' ? [wait(1, 9), STOP, { ...a }, POP] : a,
    );
    expect(scriptAfter(edit, [wait(1), PLAY])).toEqual([wait(1, 9), STOP, wait(2), POP, PLAY]);
  });

  it('follows insertActions', () => {
    const skips = [0, 1, 2, 3].map(
      (index) =>
        swf
          .insertActions(index, [STOP])(script)
          .find(({ skip }) => skip).skip,
    );
    expect(skips).toEqual([2, 3, 3, 2]);
  });

  it('follows a recipe and mapTags, unless they set it', () => {
    const skipAfter = (recipe) => scriptAfter(swf.editTags('DoAction', recipe), script)[0].skip;
    expect(skipAfter(({ actions }) => void actions.splice(1, 0, STOP, STOP))).toBe(4);
    expect(skipAfter(({ actions }) => void actions.splice(2, 1))).toBe(1);
    expect(skipAfter(({ actions }) => void actions.splice(3, 0, STOP))).toBe(2);
    expect(
      skipAfter(({ actions }) => void ((actions[0].skip = 1), actions.splice(1, 0, STOP))),
    ).toBe(1);
    const longer = swf.mapTags((tag) =>
      tag.actions ? { ...tag, actions: tag.actions.toSpliced(2, 0, STOP) } : tag,
    );
    expect(scriptAfter(longer, script)[0].skip).toBe(3);
  });
});

it('refuses actions that a function cut short would swallow', () => {
  const cut = right(swf.decodeActions(fromHex('9b 0600 6600 0000 0400 07 00')));
  expect(swf.encodeActions(cut)._tag).toBe('Right');
  expect(swf.encodeActions([...cut, PLAY, PLAY, PLAY, PLAY])._tag).toBe('Left');
});

describe('validate', () => {
  const rules = (...given) =>
    swf
      .validate(movieOf(...given))
      .map(({ code, rule, severity }) => `${severity} ${rule ?? code}`);
  const attempt = {
    type: 'Try',
    hasCatch: true,
    hasFinally: false,
    catchName: 'e',
    tryBody: [],
    catchBody: [POP],
    finallyBody: [],
  };

  it('reports a body of Try whose flag is off', () => {
    expect(rules([attempt])).toEqual([]);
    expect(rules([{ ...attempt, finallyBody: [STOP] }])).toEqual(['error try-body-off']);
  });

  it('reports a WaitForFrame that skips past its list', () => {
    expect(rules([wait(1), label('L1'), STOP])).toEqual([]);
    expect(rules([{ type: 'With', body: [wait(2), STOP] }, PLAY])).toEqual([
      'warning skip-past-end',
    ]);
  });

  it('reports a type of Push value that is too new', () => {
    expect(rules([swf.push('a')], { version: 4 })).toEqual([]);
    expect(rules([swf.push(1, 2)], { version: 4 })).toEqual(['warning push-type-too-new']);
  });

  it('reports AVM1 in an ActionScript 3 movie', () => {
    const [attributes] = right(
      swf.decodeMovie(fromHex('46575309 15000000 00 0018 0000 4411 08000000 0000')),
    ).tags;
    const tags = [attributes, swf.doAction([STOP])];
    expect(rules([], { tags })).toEqual(['warning avm1-in-actionscript-3']);
    expect(rules([], { tags, version: 8 })).toEqual([]);
  });

  it('calls a malformed action an error only if it can run', () => {
    const malformed = { type: 'MalformedAction', code: 0x81, data: fromHex('00') };
    expect(rules([jump(99), malformed])).toEqual(['warning raw-jump', 'warning malformed-action']);
    expect(rules([malformed, jump(99)])).toEqual(['error malformed-action', 'warning raw-jump']);
  });
});
