import { describe, expect, it } from 'vitest';
import { fromHex } from '../support/index.js';
import { SHOW_FRAME, TAGS, swf } from './samples.js';
import { commandLine } from './support.js';

const cli = commandLine();

describe('info', () => {
  it('prints the header', () => {
    const { stdout } = cli.run(['info', '-'], swf({ compression: 'zlib' }));
    expect(stdout).toMatch(/Version +13\nCompression +zlib \(CWS\)\n.*\nStage +100 x 50 pixels\n/);
    expect(stdout).toMatch(/ShowFrame +2 +4 /);
  });

  it('accounts for every byte once', () => {
    const info = JSON.parse(cli.run(['info', '--json', '-'], swf()).stdout);
    expect(info).toMatchObject({ frameCount: 1, inflatedBytes: swf().length, otherBytes: 21 });
    expect(Object.fromEntries(info.tags.map(({ type, bytes }) => [type, bytes]))).toEqual({
      DefineBinaryData: 18,
      DoAction: 18,
      DefineSprite: 8,
      ShowFrame: 4,
    });
  });
});

describe('dump', () => {
  it('prints the tree, down to a depth', () => {
    expect(cli.run(['dump', '-'], swf()).stdout).toContain(
      'GetUrl { url: "café.html", target: "" }',
    );
    const { stdout } = cli.run(['dump', '-', '--depth', '1'], swf());
    expect(stdout).toContain('DoAction');
    expect(stdout).not.toContain('GetUrl');
    const json = JSON.parse(cli.run(['dump', '-', '--depth', '1', '--json'], swf()).stdout);
    expect(json.tags[2]).toEqual({ type: 'DoAction', actions: '1 item' });
  });

  it('reads old text in the charset given', () => {
    const tags = [{ type: 'FrameLabel', name: '日本', anchor: false }];
    const file = swf({ version: 5, charset: 'shift-jis', tags });
    expect(cli.run(['dump', '-', '--charset', 'Shift_JIS'], file).stdout).toContain('"日本"');
  });

  it('reads old text in a code page, which a JSON document keeps', () => {
    const tags = [{ type: 'FrameLabel', name: 'Мир' }];
    const file = swf({ version: 5, codePage: 'windows-1251', tags });
    const json = cli.run(['to-json', '-', '--charset', 'CP1251'], file).stdout;
    expect(JSON.parse(json)).toMatchObject({ codePage: 'windows-1251', tags });
    expect(cli.run(['from-json', '-', '-o', '-'], json).bytes).toEqual(Buffer.from(file));
  });

  it('shows bytes beside their fields', () => {
    const { stdout } = cli.run(['dump', '-', '--hex'], swf({ compression: 'zlib' }));
    expect(stdout).toMatch(/^00000000 +43 57 53 +signature = "CWS"\n/);
    expect(stdout).toMatch(
      /^00000008\.5 60 00 3e +xMin = 0 {2}\(12 bits\)$|^00000008\.5 60 00 3e +xMin/m,
    );
    expect(stdout).toMatch(/^0000000f +00 0c +frameRate = 12$/m);
    expect(stdout).toMatch(/ 40 00 +\(code\) = 1, \(length\) = 0$/m);
    expect(stdout).toMatch(/ 00 01 02 03 04 05 06 07 +data = 10 bytes\n[0-9a-f]{8} +08 09\n/);
  });

  it('gives the byte map as JSON', () => {
    const fields = JSON.parse(cli.run(['dump', '-', '--hex', '--json'], swf()).stdout);
    expect(fields).toContainEqual({
      path: ['frameRate'],
      role: 'value',
      start: 120,
      end: 136,
      value: 12,
    });
  });

  it('shows a cut file as far as it goes, then the error', () => {
    const { status, stdout, stderr } = cli.run(['dump', '-', '--hex'], swf().subarray(0, 16));
    expect(status).toBe(2);
    expect(stdout).toContain('yMax = 1000');
    expect(stderr).toContain('frameRate');
  });

  it('lists the classes, and goes on past bytecode that cannot be read', () => {
    // The class a.B, which extends C and has one variable, d of type C.
    const abc = fromHex(
      '1000 2e00 00 00 00 05 0161 0142 0143 0164 03 1601 1600 00 04 070102 070203 070204' +
        '01 00000000 00 01 01 02 00 00 00 01 03 00 00 02 00 00 00 00 00',
    );
    const tags = [fromHex('00'), abc].map((abc) => ({ type: 'DoABC', lazy: true, name: '', abc }));
    const { status, stdout } = cli.run(['dump', '-'], swf({ tags }));
    expect(status).toBe(0);
    expect(stdout).toContain('Classes in tags[0] cannot be read: ');
    expect(stdout).toContain('Classes in tags[1]:\n  class a.B extends C\n    public var d: C\n');
  });
});

describe('validate', () => {
  it('passes a sound movie', () => {
    expect(cli.run(['validate', '-'], swf())).toMatchObject({
      status: 0,
      stdout: '0 errors, 0 warnings\n',
    });
  });

  it('lists findings and exits 1', () => {
    const file = swf({ tags: [TAGS[0], ...TAGS] });
    const { status, stdout } = cli.run(['validate', '-'], file);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^error tags\[1\].*\[id-defined-twice\]\n1 error, 0 warnings\n$/);
    expect(JSON.parse(cli.run(['validate', '-', '--json'], file).stdout)).toMatchObject([
      { code: 'id-defined-twice' },
    ]);
  });

  it('can let warnings pass', () => {
    const file = swf({ version: 6 });
    expect(cli.run(['validate', '-'], file).status).toBe(1);
    expect(cli.run(['validate', '-', '--errors-only'], file).status).toBe(0);
  });
});

describe('diff', () => {
  const diff = (after, ...options) => {
    cli.write('a.swf', swf());
    return cli.run(['diff', 'a.swf', '-', ...options], swf(after));
  };

  it('is silent on equal movies', () => {
    expect(diff({})).toMatchObject({ status: 0, stdout: '' });
  });

  it('names fields, and sees past an inserted tag', () => {
    const script = { type: 'DoAction', actions: [{ type: 'GetUrl', url: 'b', target: '' }] };
    const data = { ...TAGS[1], data: TAGS[1].data.with(4, 0) };
    const { status, stdout } = diff({
      frameRate: 30,
      tags: [SHOW_FRAME, TAGS[0], data, script, SHOW_FRAME],
    });
    expect(status).toBe(1);
    expect(stdout.split('\n')).toEqual([
      '~ frameRate: 12 -> 30',
      '+ tags[0]: ShowFrame',
      expect.stringMatching(/^~ tags\[1\].data: .*differing from byte 4$/),
      '~ tags[2].actions[0].url: "café.html" -> "b"',
      '',
    ]);
  });

  it('gives both sides as JSON', () => {
    expect(JSON.parse(diff({ version: 9, tags: TAGS.slice(0, 3) }, '--json').stdout)).toEqual([
      { before: { path: ['version'], value: 13 }, after: { path: ['version'], value: 9 } },
      { before: { path: ['tags', 3], value: SHOW_FRAME } },
    ]);
  });

  it('shows differences of encoding unless told not to', () => {
    const after = { tags: TAGS.with(3, { ...SHOW_FRAME, wire: { longHeader: true } }) };
    expect(diff(after).stdout).toBe('+ tags[3].wire: { longHeader: true }\n');
    expect(diff(after, '--ignore-wire').status).toBe(0);
  });
});
