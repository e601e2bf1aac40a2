import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeEach, expect, it } from 'vitest';
import { swf } from './samples.js';
import { commandLine } from './support.js';

const cli = commandLine();
const skinned = (id) => swf({ tags: [{ type: 'Unknown', code: 700, data: Uint8Array.of(id, 0) }] });
const run = (line) => cli.run([...line.split(' '), '--tag-set', 'tags.mjs']);

beforeEach(() => {
  cli.write(
    'tags.mjs',
    `import { addTags, standardTagSet, tag, usedId } from '${pathToFileURL(cli.library())}';
     export default addTags(tag(700, 'Skin', { skin: usedId }))(standardTagSet);`,
  );
  cli.write('a.swf', skinned(7));
  cli.write('b.swf', skinned(8));
});

it.each([
  ['info a.swf', /^Skin +1 +4 /m],
  ['dump a.swf', /Skin \{ skin: 7 \}/],
  ['dump a.swf --json', /"skin": 7/],
  ['dump a.swf --hex', /07 00 +skin = 7/],
  ['validate a.swf', /tags\[0\]\.skin: .*\[id-undefined\]/],
  ['diff a.swf b.swf', /~ tags\[0\]\.skin: 7 -> 8/],
  ['check a.swf', /1 typed, 0 Unknown/],
])('shows a custom tag in %s', (line, pattern) => {
  expect(run(line)).toMatchObject({ stdout: expect.stringMatching(pattern), stderr: '' });
});

it('takes a custom tag to JSON and back', () => {
  cli.write('a.json', run('to-json a.swf').stdout.replace('"skin": 7', '"skin": 8'));
  expect(new Uint8Array(run('from-json a.json -o -').bytes)).toEqual(skinned(8));
});

it('reads the JSON that generate writes', () => {
  run('generate --seed 1 --count 5 --tags Skin --with-json -o out');
  const { files } = JSON.parse(readFileSync(cli.path('out/manifest.json'), 'utf8'));
  const { file, json } = files.find(({ tags }) => tags.includes('Skin'));
  expect(run(`from-json out/${json} -o -`).bytes).toEqual(readFileSync(cli.path(`out/${file}`)));
});

it.each([
  ['absent.mjs', 'no such file or directory'],
  ['.', 'it is not a file'],
  ['other.mjs', 'its default export is not a tag set'],
])('refuses the module %s', (name, cause) => {
  cli.write('other.mjs', 'export default 1;');
  expect(cli.run(['info', 'a.swf', '--tag-set', name])).toMatchObject({
    status: 2,
    stderr: `swf-codec: ${name}: ${cause}\n`,
  });
});
