import { readFileSync, readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { encodeMovie } from 'swf-codec';
import { beforeEach, expect, it } from 'vitest';
import { atlas, font, gfx, options, sound, subImage } from '../scaleform/support.js';
import { right, toHex } from '../support/index.js';
import { commandLine } from './support.js';

const cli = commandLine();
const run = (line) => cli.run(line.split(' '));
const json = (name) => JSON.parse(readFileSync(cli.path(name), 'utf8'));

const fileOf = (fields, fileName = 'pack.dds') =>
  right(
    encodeMovie(
      {
        ...gfx(atlas(0, fileName), subImage(1, 0), sound(2), font(3)),
        compression: 'none',
        ...fields,
      },
      options,
    ),
  );

beforeEach(() => {
  cli.write('a.gfx', fileOf());
  cli.write('packed.gfx', fileOf({ compression: 'zlib' }, 'b.dds'));
  cli.write('plain.swf', fileOf({ scaleform: false }));
});

it.each([
  ['info packed.gfx', /^DefineSubImage +1 /m],
  ['dump a.gfx', /DefineSubImage \{ id: 1, atlas: 0/],
  ['dump a.gfx --hex', /02 00 +left = 2/],
  ['validate a.gfx', /^0 errors, 0 warnings/],
  ['diff a.gfx packed.gfx', /~ tags\[1\]\.fileName: "pack.dds" -> "b.dds"/],
  ['check a.gfx plain.swf', /10 tags: 5 typed, 4 Unknown, 1 Malformed/],
  ['convert packed.gfx -o - --compression none', /^GFX.*b\.dds/s],
])('chooses the tags by the signature in %s', (line, pattern) => {
  expect(run(line)).toMatchObject({ stdout: expect.stringMatching(pattern), stderr: '' });
});

it('takes them to JSON and back', () => {
  cli.write('a.json', run('to-json a.gfx').stdout.replace('pack.dds', 'longer-name.dds'));
  expect(new Uint8Array(run('from-json a.json -o -').bytes)).toEqual(fileOf({}, 'longer-name.dds'));
});

it('reads JSON that holds them as Unknown and Malformed, as the first release wrote it', () => {
  cli.write(
    'old.json',
    `{"formatVersion":1,"version":8,"compression":"none","scaleform":true,
      "frameSize":{"xMin":0,"xMax":0,"yMin":0,"yMax":0},"frameRate":24,"tags":[
      {"type":"Unknown","code":1000,"data":"CQEOAAACdWk="},
      {"type":"Malformed","code":10,"data":"AQA2AAAA","error":{"kind":"truncated","path":["glyphs"],
       "offset":6,"expected":"2 bytes","found":"the end","message":"glyphs: expected 2 bytes, found the end"}}]}`,
  );
  expect(toHex(run('from-json old.json -o -').bytes)).toBe(
    '4746580821000000000018000008fa09010e000002756986020100360000000000',
  );
});

it("adds them to the user's set, but for the codes and names that it decides", () => {
  cli.write(
    'tags.mjs',
    `import * as swf from '${pathToFileURL(cli.library())}';
     const own = [swf.tag(1006, 'Mine', { id: swf.definedId }), swf.tag(700, 'ExporterInfo', {})];
     export default swf.addTags(...own)(swf.leaveUndecoded('fonts')(swf.standardTagSet));`,
  );
  const { tags } = JSON.parse(run('dump a.gfx --json --tag-set tags.mjs').stdout);
  expect(tags.map(({ type }) => type)).toEqual([
    'Unknown',
    'DefineExternalAtlas',
    'DefineSubImage',
    'Mine',
    'Unknown',
  ]);
});

it('lists external files as text, and writes none of them', () => {
  const name = '../\u001b[2J\u202e.dds';
  cli.write('odd.gfx', fileOf({}, name));
  expect(run('extract odd.gfx -o out')).toMatchObject({
    status: 0,
    stdout: [
      'external bitmap (DefineExternalAtlas): "../\\u001b[2J\\u202e.dds", 64 x 32 at 0, 0',
      'external bitmap 1: "../\\u001b[2J\\u202e.dds", 8 x 4 at 2, 3',
      'external sound 2: "s.wav"',
      '0 assets written to out\n',
    ].join('\n'),
  });
  expect(readdirSync(cli.path('out'))).toEqual(['manifest.json']);
  expect(json('out/manifest.json').external[1]).toEqual({
    kind: 'bitmap',
    type: 'DefineSubImage',
    id: 1,
    names: [],
    path: 'tags[2]',
    fileName: name,
    rectangle: { x: 2, y: 3, width: 8, height: 4 },
  });
  expect(run('extract odd.gfx -o sounds --only sound').stdout).toMatch(
    /^external sound 2.*\n0 assets/,
  );
});

it('generates from Scaleform and plain files together, each with its own tags', () => {
  run(
    'generate --seed 1 --count 12 --mode unusual --from a.gfx --from plain.swf --with-json -o out',
  );
  const documents = json('out/manifest.json').files.map((entry) => json(`out/${entry.json}`));
  expect(new Set(documents.map(({ scaleform, tags }) => `${scaleform} ${tags[0].type}`))).toEqual(
    new Set(['true ExporterInfo', 'undefined Unknown']),
  );
});
