import { existsSync, readFileSync, readdirSync } from 'node:fs';
import * as swf from 'swf-codec';
import { encodeAbc } from 'swf-codec/abc';
import { beforeEach, expect, it } from 'vitest';
import { blockOf, classText, returning } from '../assembler/support.js';
import { right } from '../support/index.js';
import { commandLine } from './support.js';

const { run, path, write } = commandLine();
const read = (name) => readFileSync(path(name), 'utf8');

const abc = right(
  encodeAbc(
    blockOf(classText('game::Hero', returning('say', 'needle \\"one\\"')) + classText('game::Foe')),
  ),
);
const MOVIE = right(
  swf.encodeMovie(
    swf.createMovie({
      tags: [
        { type: 'DoABC', lazy: true, name: '', abc },
        swf.doAction([swf.push('a Needle\x1b'), { type: 'Trace' }]),
        swf.textField(2, swf.rect(0, 0, 9, 9), { html: true, text: '<b>nee</b>dle' }),
        swf.exportAssets({ needles: 2 }),
      ],
    }),
  ),
);
beforeEach(() => write('a.swf', MOVIE));

it('extracts scripts, patches the edited ones in, and shows the change by method', () => {
  expect(run(['extract', 'a.swf', '--only', 'script', '-o', 'x']).status).toBe(0);
  expect(readdirSync(path('x'))).toEqual([
    '0-class-game-Foe.avm2',
    '0-class-game-Hero.avm2',
    '0-frame1.avm1',
    'manifest.json',
  ]);
  const hero = read('x/0-class-game-Hero.avm2');
  write('x/0-class-game-Hero.avm2', hero.replace('returnvalue', 'retrunvalue'));
  const words = ['patch', 'a.swf', '--from', 'x', '-o', 'b.swf'];
  expect(run(words).stderr).toMatch(
    /Hero\.avm2:8:5: expected an instruction, found "retrunvalue"; did you mean "returnvalue"/,
  );
  expect(existsSync(path('b.swf'))).toBe(false);

  write(
    'x/0-class-game-Hero.avm2',
    Buffer.from(`\ufeff${hero.replace(/"needle.*/, '"é"').replaceAll('\n', '\r\n')}`, 'utf16le'),
  );
  write('x/0-frame1.avm1', `; only a comment\n${read('x/0-frame1.avm1')}`);
  expect(run(words).stdout).toMatch(/Hero: from .*\n.*0-frame1.avm1 changes nothing\n1 change/);
  expect(run(['diff', 'a.swf', 'b.swf']).stdout).toBe(
    [
      '~ tags[0].abc: class game.Hero, method say',
      '     method say (): String {',
      '  -    pushstring "needle \\"one\\""',
      '  +    pushstring "é"',
      '       returnvalue',
      '     }\n',
    ].join('\n'),
  );
});

it('selects a class by a pattern, and replaces one by its name', () => {
  run(['extract', 'a.swf', '--only', 'script', '--select', '*.F*', '-o', 'x']);
  expect(readdirSync(path('x'))).toEqual(['0-class-game-Foe.avm2', 'manifest.json']);
  write('new.avm2', classText('game::Foe', returning('roar', 'grr')));
  expect(run(['patch', 'a.swf', 'game.Foe=new.avm2', '--dry-run']).stdout).toMatch(
    /^script game.Foe: from new.avm2\n1 change/,
  );
});

it('finds a string in scripts, texts and symbols, and says where', () => {
  expect(run(['grep', '-i', 'needle', '.'])).toMatchObject({
    status: 0,
    stdout: [
      'a.swf: character 2 (its export name): needles',
      'a.swf: text 2:1 (a text field): <b>nee</b>dle',
      'a.swf: 0-class-game-Hero:7 (class game.Hero, method say): pushstring "needle \\"one\\""',
      'a.swf: 0-frame1:1 (frame 1 of the main timeline): push "a Needle\\u001b"\n',
    ].join('\n'),
  });
  expect(JSON.parse(run(['grep', '--json', 'needle "one"', 'a.swf']).stdout)).toMatchObject([
    { kind: 'script', line: 7 },
  ]);
  expect(run(['grep', 'pushstring', 'a.swf'])).toMatchObject({ status: 1, stdout: '' });
});
