import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jsonText } from '../../src/cli/json-text/layout.js';
import { parseJson } from '../../src/cli/json-text/parse.js';
import { fromHex, left, right, toHex } from '../support/index.js';
import { swf } from './samples.js';
import { commandLine } from './support.js';

const cli = commandLine();

describe('to-json and from-json', () => {
  it('give the file back, through files and through pipes', () => {
    const file = swf({ compression: 'zlib' });
    cli.write('a.swf', file);
    expect(cli.run(['to-json', 'a.swf', '-o', 'a.json']).status).toBe(0);
    expect(cli.run(['from-json', 'a.json', '-o', 'b.swf']).status).toBe(0);
    expect(toHex(readFileSync(cli.path('b.swf')))).toBe(toHex(file));
    const { stdout } = cli.run(['to-json', '-'], file);
    expect(stdout).toMatch(/^{\n {2}"formatVersion": 1,\n[^]*\n {4}{ "type": "ShowFrame" }\n/);
    const windows = Buffer.from(`\ufeff${stdout.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(toHex(cli.run(['from-json', '-', '-o', '-'], windows).bytes)).toBe(toHex(file));
  });

  it.each([
    ['"url"', '"URL"', 'tags[2].actions[0].URL: unknown key; did you mean "url"?'],
    [/"GetUrl".*""/, '"Jump", "target": "nowhere"', 'tags[2].actions[0].target: '],
  ])('leave the output alone after changing %s', (old, text, message) => {
    cli.write('a.json', cli.run(['to-json', '-'], swf()).stdout.replace(old, text));
    cli.write('a.swf', 'precious');
    const { status, stderr } = cli.run(['from-json', 'a.json', '-o', 'a.swf']);
    expect(status).toBe(2);
    expect(stderr).toContain(`a.json: ${message}`);
    expect(readFileSync(cli.path('a.swf'), 'utf8')).toBe('precious');
  });

  it('refuse an edit that breaks an obfuscated script, unless it was recovered', () => {
    // The script is one jump, back into tag 253.
    const file = fromHex('46575308 1d000000 00 0018 0100 423f 0700 0603 990200f7ff00 4000 0000');
    const edited = (...flags) => {
      const json = JSON.parse(cli.run(['to-json', '-', ...flags], file).stdout);
      json.tags.at(-2).actions.unshift({ type: 'Play' });
      return cli.run(['from-json', '-', '-o', '-'], JSON.stringify(json));
    };
    expect(edited().stderr).toContain('before that edit (to-json --recover-scripts)');
    expect(toHex(edited('--recover-scripts').bytes)).toMatch(/0303060700/);
  });

  it('name the limit that deep JSON passes', () => {
    const [open, close] = ['{"type":"DefineSprite","id":1,"tags":[', ']}'].map((part) =>
      part.repeat(100_000),
    );
    const text = cli
      .run(['to-json', '-'], swf({ tags: [] }))
      .stdout.replace('[]', `[${open}${close}]`);
    expect(cli.run(['from-json', '-', '-o', '-'], text).stderr).toContain('--max-depth');
  });
});

describe('JSON text', () => {
  it('is laid out without changing any value', () => {
    fc.assert(
      fc.property(fc.json({ stringUnit: 'binary', depthSize: 'medium' }), (text) => {
        const json = JSON.parse(text);
        expect(right(parseJson(Buffer.from([...jsonText(json)].join(''))))).toEqual(json);
      }),
    );
  });

  const text = '{\r\n"name": "é😀"\r\n}';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads the same in %s', (_, bytes) => {
    expect(right(parseJson(bytes))).toEqual({ name: 'é😀' });
  });

  it.each([
    [Buffer.from('{\n"a": "é"}', 'latin1'), 'line 2 is not valid UTF-8; save the file as UTF-8'],
    ['{\n  "a": 1,\n  "a": 2\n}', 'line 3, column 3: the key "a" is given twice'],
    ['{\r\n"a": 1,\r\n}', 'line 3, column 1: remove the comma before }'],
    ['{"a": 1 "b": 2}', 'line 1, column 9: expected a comma, found "\\"b\\""'],
    ['{"a": "C:\\dir"}', 'for a backslash'],
    ['// note\n{}', 'JSON has no comments'],
    ['', 'expected a value, found the end of the file'],
    [swf(), 'this is an SWF file, not JSON'],
  ])('has fault %# explained', (content, message) => {
    expect(left(parseJson(Buffer.from(content))).message).toContain(message);
  });
});

describe('convert', () => {
  it('goes through every compression in place, and back to the same bytes', () => {
    cli.write('a.swf', swf());
    for (const compression of ['lzma', 'zlib', 'none']) {
      const result = cli.run(['convert', 'a.swf', '-o', 'a.swf', '--compression', compression]);
      expect(result).toMatchObject({ status: 0, stderr: '' });
      expect(toHex(readFileSync(cli.path('a.swf')))).toBe(toHex(swf({ compression })));
    }
  });

  it('warns of a version too old for the compression', () => {
    const { status, stderr } = cli.run(
      ['convert', '-', '-o', '-', '--compression', 'lzma'],
      swf({ version: 9 }),
    );
    expect(status).toBe(0);
    expect(stderr).toContain('warning: players expect lzma from SWF 13, and this is SWF 9');
  });
});
