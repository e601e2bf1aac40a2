import * as swf from 'swf-codec';
import { encodeAbc } from 'swf-codec/abc';
import {
  findMethod,
  replaceMethodText,
  replaceScripts,
  replaceStringEverywhere,
  scriptsOf,
} from 'swf-codec/assembler';
import { describe, expect, it } from 'vitest';
import { decoded, inTagBefore, played } from '../movie/scripts/obfuscated.js';
import { left, right } from '../support/index.js';
import { blockOf, classText, returning } from './support.js';

const STOP = [{ type: 'Stop' }];
const block = (text) => ({
  type: 'DoABC',
  lazy: true,
  name: '',
  abc: right(encodeAbc(blockOf(text))),
});
const textsOf = (movie) =>
  Object.fromEntries(right(scriptsOf()(movie)).map(({ name, text }) => [name, right(text())]));

it('each script is named for where it sits', () => {
  const handler = {
    transitions: ['overDownToOverUp'],
    key: 13,
    overDownToIdle: false,
    actions: STOP,
  };
  const tags = [
    swf.sprite(3, [swf.showFrame(), swf.doAction(STOP), swf.doAction(STOP)]),
    swf.initialize(3, STOP),
    { type: 'DefineButton2', id: 4, trackAsMenu: false, records: [], buttonActions: [handler] },
    swf.showFrame(),
    swf.place(3, 7, { clipActions: [{ events: ['load', 'enterFrame'], actions: STOP }] }),
    block(classText('a.b::C') + classText('a.b::c') + classText('"../\\u001b é"')),
  ];
  expect(Object.keys(textsOf(swf.createMovie({ tags })))).toEqual([
    ...[
      '3-frame2',
      '3-frame2--2',
      '3-init',
      '4-button-release-key13',
      '0-frame2-depth7-load-enterFrame',
    ],
    ...['0-class-a-b-C', '0-class-a-b-c--2', '0-class-u1b-ue9'],
  ]);
});

it('an obfuscated script is shown recovered, and plays after an edit', () => {
  const movie = decoded(inTagBefore);
  const text = textsOf(movie)['0-frame1'];
  expect(right(replaceScripts([{ name: '0-frame1', text }])(movie))).toBe(movie);
  const edited = right(
    replaceScripts([{ name: '0-frame1', text: text.replace('"hidden"', '"shown"') }])(movie),
  );
  expect(played(edited)).toEqual(['first', 'shown', 'last']);
});

describe('ActionScript 3 in a movie', () => {
  const accessors = '  getter hp ()\n  setter hp (int)\n';
  const movie = swf.createMovie({
    tags: [
      block(classText('a::One', returning('say', 'hi') + accessors) + classText('a::Two')),
      block(classText('b::Two', returning('hi', 'hi'))),
    ],
  });
  const texts = textsOf(movie);

  it('a class that one text adds can be used by another, and other blocks stay as they are', () => {
    const edited = right(
      replaceScripts([
        {
          name: 'a.One',
          text: texts['0-class-a-One'].replace('pushstring "hi"', 'pushnull\n    newclass a::New'),
        },
        { name: '0-class-a-Two', text: texts['0-class-a-Two'] + classText('a::New') },
      ])(movie),
    );
    expect(textsOf(edited)).toMatchObject({
      '0-class-a-New': classText('a::New'),
      '0-class-a-Two': texts['0-class-a-Two'],
    });
    expect(edited.tags[1]).toBe(movie.tags[1]);
    // The same file again defines the class that it added, and not a second one.
    const again = replaceScripts([
      { name: 'a.Two', text: texts['0-class-a-Two'] + classText('a::New') },
    ])(edited);
    expect(right(again)).toBe(edited);
    expect(left(replaceScripts([{ name: 'a.New', text: '' }])(edited)).message).toMatch(
      /"a.New" is removed, but other code/,
    );
  });

  it('an empty text removes a class', () => {
    const { '0-class-a-One': _, ...rest } = texts;
    expect(textsOf(right(replaceScripts([{ name: 'a::One', text: '' }])(movie)))).toEqual(rest);
  });

  it('a method is found and replaced by its class and name', () => {
    const { path, text } = right(findMethod('b.Two', 'hi')(movie));
    expect([path, text]).toEqual([
      ['tags', 1],
      'method (): String {\n  pushstring "hi"\n  returnvalue\n}\n',
    ]);
    const edited = right(replaceMethodText('One', 'say', text.replace('"hi"', '"ho"'))(movie));
    expect(textsOf(edited)).toEqual({
      ...texts,
      '0-class-a-One': texts['0-class-a-One'].replace('"hi"', '"ho"'),
    });
    expect(right(findMethod('One', 'hp', { kind: 'setter' })(movie)).text).toBe('method (int)\n');
    expect(right(findMethod('One', 'constructor')(movie)).text).toContain('returnvoid');
  });

  it.each([
    ['Two', 'hi', /could be "a.Two" or "b.Two"; give its package/],
    ['One', 'hp', /could be a getter or a setter/],
    ['One', 'sey', /no method "sey" in the class "One"; did you mean "say"/],
    ['a.Onr', 'say', /no class "a.Onr"; did you mean "a.One"/],
  ])('%s, %s is refused', (className, name, message) =>
    expect(left(findMethod(className, name)(movie)).message).toMatch(message),
  );

  it('a string is replaced in every block, and no name', () => {
    const all = Object.values(textsOf(right(replaceStringEverywhere('hi', 'yo')(movie)))).join('');
    expect(all.match(/"yo"|"hi"|method hi/g)).toEqual(['"yo"', 'method hi', '"yo"']);
    expect(left(replaceStringEverywhere('absent', '')(movie)).kind).toBe('missing');
  });

  it('a block that cannot be read is listed, with why', () => {
    const [script] = right(
      scriptsOf()(swf.createMovie({ tags: [{ type: 'DoABCDefine', abc: Uint8Array.of(1) }] })),
    );
    expect(left(script.text()).message).toMatch(/^tags\[0\]\.abc/);
  });
});
