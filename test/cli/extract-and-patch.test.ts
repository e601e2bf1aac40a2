// extract and patch share a file, as loading the importers takes longer than all of these tests.
import {
  existsSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
} from 'node:fs';
import { encode as encodePng } from 'fast-png';
import { strToU8, unzipSync, zipSync } from 'fflate';
import {
  createMovie,
  decodeMovie,
  encodeMovie,
  leaveUndecoded,
  place,
  showFrame,
  standardTagSet,
} from 'swf-codec';
import { composeMovie, text } from 'swf-codec/draw';
import { bitmapPixels, extractAsset, importFont, importSoundStream } from 'swf-codec/media';
import { beforeEach, describe, expect, it } from 'vitest';
import { onlyAnimates } from '../../src/cli/patching/plain-sprites.js';
import { binary, lossless, named } from '../media/extract/support.js';
import { bmp, join, le32, wav } from '../media/import/files.js';
import { trueType } from '../media/import/fonts.js';
import { right } from '../support/index.js';
import { inProcess } from './in-process.js';

const { run, read, write } = inProcess();
const swf = (...tags) => right(encodeMovie(createMovie({ tags })));
const movieIn = (name) => right(decodeMovie(read(name)));
const dataIn = (name) =>
  movieIn(name).tags.flatMap((tag) =>
    tag.type === 'DefineBinaryData' ? String(Buffer.from(tag.data)) : [],
  );
const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/manifest.json`, 'utf8'));

const TAGS = [
  lossless('rgb32', 1, 1, [0, 0, 0, 0]),
  binary(2, 65),
  binary(3, 66),
  named(3, 'level_1'),
];
const RED = bmp({ size: [1, 1], depth: 24, rows: '0000ff00' });
const PATCH = 'patch game.swf --from out -o new.swf';

beforeEach(() => write('game.swf', swf(...TAGS)));

describe('patch --from', () => {
  beforeEach(() => run('extract game.swf -o out'));

  it('gives the same file when nothing changed, whatever editors left behind', async () => {
    for (const name of ['2.bin~', '2.bak', '2.bin.orig', '.2.bin.swp', '#2.bin#', '._1.png'])
      write(`out/${name}`, 'x');
    expect(await run(PATCH)).toEqual({
      status: 0,
      stdout: 'nothing changed; written to new.swf\n',
      stderr: '',
    });
    expect(read('new.swf')).toEqual(read('game.swf'));
  });

  it('puts in what changed, in any format, and says so', async () => {
    write('out/1.BMP', RED);
    write('out/3_level_1.bin', 'C');
    expect((await run(PATCH)).stdout).toBe(
      'bitmap 1: from out/1.BMP\nbinaryData 3 "level_1": from out/3_level_1.bin\n2 changes; written to new.swf\n',
    );
    expect([...right(bitmapPixels(1)(movieIn('new.swf'))).data]).toEqual([255, 0, 0, 255]);
    expect(dataIn('new.swf')).toEqual(['A', 'C']);
  });

  it('names the files that it does not use, and keeps an asset whose file is gone', async () => {
    for (const name of ['1.psd', '1 - Copy.png', '1_old.png']) write(`out/${name}`, RED);
    rmSync('out/2.bin');
    const { stderr } = await run(PATCH);
    expect(stderr).toContain('no asset takes 1 - Copy.png, 1.psd, 1_old.png;');
    expect(stderr).toContain('no file is left for 1 asset');
    expect(read('new.swf')).toEqual(read('game.swf'));
  });

  it('reports every fault, and writes nothing', async () => {
    rmSync('out/1.png');
    write('out/1.webp', 'RIFF\0\0\0\0WEBP');
    write('out/2.bin', 'x');
    write('out/2.xml', 'y');
    rmSync('out/3_level_1.bin');
    symlinkSync('../game.swf', 'out/3_level_1.bin');
    const { status, stderr } = await run(PATCH);
    expect([status, existsSync('new.swf')]).toEqual([2, false]);
    expect(stderr).toMatch(/2\.bin and out\/2\.xml[^]*link out of the folder[^]*WebP[^]*3 errors/);
  });

  it('writes nothing in a dry run, and never over one of its sources', async () => {
    write('out/2.bin', 'C');
    const before = readdirSync('.', { recursive: true });
    expect((await run(`${PATCH} --dry-run`)).stdout).toContain('binaryData 2: from out/2.bin');
    expect((await run('patch game.swf --from out -o out/2.bin')).status).toBe(2);
    expect(readdirSync('.', { recursive: true })).toEqual(before);
  });

  it('refuses another movie unless forced, but not the same one compressed another way', async () => {
    write('out/2.bin', 'C');
    await run('convert game.swf -o game.swf --compression none');
    expect((await run(PATCH)).status).toBe(0);
    write('game.swf', swf(...TAGS.with(2, binary(3, 90))));
    expect((await run(PATCH)).stderr).toContain('out was extracted from another movie');
    await run(`${PATCH} --force`);
    expect(dataIn('new.swf')).toEqual(['C', 'Z']);
  });

  it('goes on from a movie that it has patched, and undoes an edit', async () => {
    const again = 'patch game.swf --from out -o game.swf';
    write('out/2.bin', 'C');
    await run(again);
    expect((await run(again)).stdout).toContain('nothing changed');
    write('out/3_level_1.bin', 'D');
    await run(again);
    expect(dataIn('game.swf')).toEqual(['C', 'D']);
    write('out/2.bin', 'A');
    await run(again);
    expect(dataIn('game.swf')).toEqual(['A', 'D']);
  });

  it.each([
    [{ version: 2 }, 'version 2, needs a newer swf-codec'],
    [{ assets: [{ kind: 'text', id: '1' }] }, 'assets.0.id is not as'],
  ])('refuses a manifest with %j', async (fields, message) => {
    write('out/manifest.json', JSON.stringify({ ...manifestIn('out'), ...fields }));
    expect((await run(PATCH)).stderr).toContain(message);
  });

  describe('with a manifest of the first release', () => {
    const strip = (change = {}) => {
      const assets = manifestIn('out').assets.map((entry) => ({ ...entry, sha256: undefined }));
      write(
        'out/manifest.json',
        JSON.stringify({ source: 'game.swf', assets: assets.with(0, { ...assets[0], ...change }) }),
      );
    };

    it('finds the edits, also after patching in place', async () => {
      strip();
      write('out/2.bin', 'C');
      expect((await run('patch game.swf --from out -o game.swf')).stdout).toContain('1 change;');
      write('out/3_level_1.bin', 'D');
      expect((await run(PATCH)).stdout).toContain('1 change;');
      expect(dataIn('new.swf')).toEqual(['C', 'D']);
    });

    it('does not take a file that it wrote differently for an edit, unless it is newer', async () => {
      write('out/1.png', RED);
      strip({ bytes: RED.length });
      expect((await run(PATCH)).stdout).toContain('nothing changed');
      utimesSync('out/manifest.json', 0, 0);
      expect((await run(PATCH)).stdout).toContain('bitmap 1: from');
    });

    it('refuses another movie', async () => {
      strip();
      write('game.swf', swf(...TAGS.with(1, binary(2, 65, 65))));
      expect((await run(PATCH)).stderr).toContain('another movie');
    });
  });
});

describe('patch KEY=PATH', () => {
  beforeEach(() => write('a=b', 'C'));

  it('goes by id or name, and wins over a folder', async () => {
    await run('extract game.swf -o out');
    write('out/2.bin', 'x');
    await run(`${PATCH} 2=a=b level_1=a=b`);
    expect(dataIn('new.swf')).toEqual(['C', 'C']);
  });

  it.each([
    ['9=a=b', 'no character of this id or name'],
    ['3=a=b level_1=a=b', 'binaryData 3 is given twice'],
    ['2=none', 'none: no such file'],
    ['ru.po', 'a PO file goes after --po'],
  ])('refuses %s', async (words, message) => {
    const { status, stderr } = await run(`patch game.swf ${words} -o new.swf`);
    expect([status, existsSync('new.swf')]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });
});

describe('translating', () => {
  const wordsIn = (name) => Buffer.from(right(extractAsset(1)(movieIn(name))).data).toString();
  const translate = (words) =>
    write(
      'out/0-texts.po',
      readFileSync('out/0-texts.po', 'utf8').replace(/msgstr ".*"\n$/, `msgstr "${words}"\n`),
    );

  beforeEach(async () => {
    const font = right(importFont(trueType(), { characters: 'AB' }));
    write(
      'game.swf',
      right(encodeMovie(right(composeMovie({ layers: [text('AB', { font, size: 20 })] })))),
    );
    write('sail.ttf', trueType());
    await run('extract game.swf --all -o out');
  });

  it('takes a text that was only saved again for unchanged', async () => {
    expect(readdirSync('out')).toEqual([
      '0-texts.po',
      '1.txt',
      '2_Sail.svg',
      '2_Sail.ttf',
      'manifest.json',
    ]);
    write('out/1.txt', '\ufeffAB\r\n');
    expect((await run(PATCH)).stdout).toContain('out/1.txt changes nothing');
    expect(read('new.swf')).toEqual(read('game.swf'));
  });

  it('names a missing letter, and adds just that one', async () => {
    translate('CAB');
    expect((await run(PATCH)).stderr).toMatch(/lacks "C".* --add-characters 2=FONT --subset/);
    await run(`${PATCH} --add-characters *=sail.ttf --subset`);
    expect(wordsIn('new.swf')).toBe('CAB');
    expect(movieIn('new.swf').tags.find(({ id }) => id === 2).glyphs).toHaveLength(3);
  });

  it('corrects a translation that the movie holds already', async () => {
    for (const words of ['BA', 'BB']) {
      translate(words);
      await run('patch game.swf --from out -o game.swf');
      expect(wordsIn('game.swf')).toBe(words);
    }
    translate('AA');
    expect((await run('patch game.swf --po out/0-texts.po --dry-run')).stderr).toContain('--force');
  });

  it('refuses an edited sheet of glyphs', async () => {
    write('out/2_Sail.svg', '<svg/>');
    expect((await run(PATCH)).stderr).toContain('edit the TTF file');
  });
});

describe('extract', () => {
  it('gives each of several movies a folder, and goes on after a bad one', async () => {
    write('games/a/game.swf', swf(binary(1)));
    write('games/bad.swf', 'no');
    expect((await run('extract games game.swf -o out')).status).toBe(2);
    expect(['out/a/game/1.bin', 'out/game/2.bin'].map(existsSync)).toEqual([true, true]);
  });

  it('selects by id, pattern and sprite, and says what it left out', async () => {
    const sprite = { type: 'DefineSprite', id: 4, tags: [place(1, 1)] };
    write('game.swf', swf(...TAGS, sprite, named(4, 'hero')));
    const { status, stderr } = await run('extract game.swf -o out --select lev*,hero,77');
    expect(readdirSync('out')).toEqual(['1.png', '3_level_1.bin', 'manifest.json']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/left out: 1 binaryData[^]*"77"/)]);
    expect(manifestIn('out')).toMatchObject({
      version: 1,
      leftOut: { binaryData: 1 },
      symbols: [
        { name: 'level_1', id: 3 },
        { name: 'hero', id: 4, by: 'export', type: 'DefineSprite' },
      ],
    });
  });

  it('writes FLV only on request, and notes where a stream pauses', async () => {
    const format = { codec: 'nellymoser', rate: 11025, bitsPerSample: 16, channels: 1 };
    const { head } = right(importSoundStream(wav(Buffer.alloc(2000)), { frameRate: 24 }));
    const [block, frame] = [{ type: 'SoundStreamBlock', data: new Uint8Array(64) }, showFrame()];
    write('game.swf', swf({ ...head, ...format }, block, frame, frame, block, frame));
    expect((await run('extract game.swf -o out')).stderr).toContain('left out: 1 soundFlv');
    await run('extract game.swf -o all --all');
    const pauses = [{ frame: 1, frameCount: 1, sample: 256 }];
    expect(manifestIn('all').assets).toMatchObject([
      { file: '0-stream.raw', pauses },
      { file: '0-stream.flv', pauses },
    ]);
  });

  it('names binary data by its content on request', async () => {
    write('game.swf', swf(binary(1, ...swf()), binary(2, ...strToU8('<a/>')), binary(3, 1)));
    await run('extract game.swf -o out --detect-extensions');
    expect(readdirSync('out')).toEqual(['1.swf', '2.xml', '3.bin', 'manifest.json']);
  });

  it.runIf(process.platform === 'linux')('reads a movie whose name is not UTF-8', async () => {
    write('games/a', '');
    renameSync('game.swf', Buffer.from('games/caf\xe9.swf', 'latin1'));
    await run('extract games -o out');
    expect(readdirSync('out')).toEqual(['caf%e9']);
  });
});

describe('a movie inside another file', () => {
  const projector = (movie) => join('MZ player', movie, le32(0xfa123456, movie.length));
  beforeEach(() => write('data', 'long'.repeat(9)));

  it('is patched inside its projector', async () => {
    write('game.exe', projector(read('game.swf')));
    expect((await run('info game.exe')).stdout).toContain('Inside       projector');
    await run('patch game.swf 2=data -o new.swf');
    await run('patch game.exe 2=data -o new.exe');
    expect(readFileSync('new.exe')).toEqual(projector(read('new.swf')));
    expect(decodeMovie(read('game.exe')).left.message).toContain('projector');
  });

  it('is patched inside its SWC', async () => {
    write(
      'game.swc',
      zipSync({ 'catalog.xml': strToU8('<swc/>'), 'library.swf': read('game.swf') }),
    );
    await run('patch game.swc 2=data -o new.swf');
    await run('patch game.swc 2=data -o new.swc');
    expect(unzipSync(read('new.swc'))).toEqual({
      'catalog.xml': strToU8('<swc/>'),
      'library.swf': read('new.swf'),
    });
    expect(dataIn('new.swf')[0]).toHaveLength(36);
    expect(decodeMovie(read('game.swc')).left.message).toContain('SWC');
  });
});

describe('patch, which decodes only what an edit needs', () => {
  const sprite = (id, ...tags) => ({ type: 'DefineSprite', id, tags: [...tags, showFrame()] });
  const pixelsIn = (name) => [...right(bitmapPixels(1)(movieIn(name))).data];
  const [bitmap] = TAGS;
  const clipActions = [{ events: ['load'], actions: [] }];

  it.each([
    ['a sprite that only animates', [sprite(5, place(1, 1)), bitmap]],
    ['a sprite that defines the id first', [sprite(5, bitmap), bitmap]],
    ['a sprite that names the bitmap', [bitmap, binary(2, 0), sprite(5, named(1, '9'))]],
  ])('gives the same file as with every tag decoded, beside %s', async (what, tags) => {
    write('game.swf', swf(...tags));
    write('red.bmp', RED);
    // With this name nothing can be left out, as it might be any kind of file.
    write('red.image', RED);
    const key = what.includes('names') ? 9 : 1;
    expect((await run(`patch game.swf ${key}=red.bmp -o quick.swf`)).status).toBe(0);
    expect((await run(`patch game.swf ${key}=red.image -o whole.swf`)).status).toBe(0);
    expect(read('quick.swf')).toEqual(read('whole.swf'));
    expect(pixelsIn('quick.swf')).toEqual([255, 0, 0, 255]);
  });

  it('tells the sprites that only animate from the others', () => {
    const isPlain = (...tags) => {
      const tagSet = leaveUndecoded('sprites')(standardTagSet);
      return onlyAnimates(right(decodeMovie(swf(sprite(5, ...tags)), { tagSet })).tags[0].data);
    };
    const placed = place(1, 1);
    expect(isPlain(placed, { ...placed, name: 'long'.repeat(20) })).toBe(true);
    expect(isPlain(placed, { ...placed, clipActions })).toBe(false);
    expect(isPlain(placed, { type: 'DoAction', actions: [] })).toBe(false);
    expect(isPlain({ type: 'Unknown', code: 253, data: Uint8Array.of(1) })).toBe(false);
    expect(onlyAnimates(Uint8Array.of(5, 0, 1, 0, 0x7f, 0))).toBe(false);
  });

  it('still warns of what the new tag gets wrong, by its place in the whole movie', async () => {
    const jpeg = { type: 'DefineBitsJPEG2', id: 1, data: Uint8Array.of(0xff, 0xd8, 0xff, 0xd9) };
    const tags = [showFrame(), jpeg];
    write('game.swf', right(encodeMovie(createMovie({ version: 2, compression: 'none', tags }))));
    write('clear.png', encodePng({ width: 1, height: 1, data: Uint8Array.of(9, 9, 9, 9) }));
    const { stderr } = await run('patch game.swf 1=clear.png -o new.swf');
    expect(stderr).toMatch(/warning: .*tags\[1\]: DefineBitsLossless2 needs version 3/);
  });
});
