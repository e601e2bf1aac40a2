import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeMovie, encodeMovie, withoutWire } from '../../../src/index.js';
import { movieFromJson } from '../../../src/json/index.js';
import { createMovie, showFrame, sprite, validate } from '../../../src/movie/index.js';
import { right } from '../../support/index.js';
import { commandLine } from '../support.js';

const { run, path, write } = commandLine();
const generate = (line) => run(['generate', ...line.split(' ')]);
const read = (name) => new Uint8Array(readFileSync(path(name)));
const readJson = (name) => JSON.parse(readFileSync(path(name), 'utf8'));
const own = createMovie({ tags: [sprite(1, [showFrame()]), showFrame()] });

describe('generate', () => {
  it('writes valid files, their movies and a manifest', () => {
    const options = '--versions 8-9 --compression zlib --tags DefineShape,DoAction --with-json';
    const { status, stdout } = generate(`--seed 7 --count 12 -o a/b ${options}`);
    expect([status, stdout]).toEqual([0, '12 valid files and manifest.json in a/b (seed 7)\n']);
    const { seed, files } = readJson('a/b/manifest.json');
    expect([seed, files.length, readdirSync(path('a/b')).length]).toEqual([7, 12, 25]);
    for (const { file, json, size, version } of files) {
      const bytes = read(`a/b/${file}`);
      const movie = right(decodeMovie(bytes));
      expect([bytes.length, movie.version, movie.compression]).toEqual([size, version, 'zlib']);
      expect([8, 9]).toContain(version);
      expect(validate(movie)).toEqual([]);
      expect(right(encodeMovie(right(movieFromJson(readJson(`a/b/${json}`)))))).toEqual(bytes);
    }
  });

  it('makes each file from the seed and its number alone', () => {
    generate('--seed 1 --count 3 -o a');
    generate('--seed 1 --count 5 -o b');
    generate('--seed 2 --count 3 -o c');
    expect(read('a/00002.swf')).toEqual(read('b/00002.swf'));
    expect(read('a/00002.swf')).not.toEqual(read('c/00002.swf'));
  });

  it('breaks given files, and labels each', () => {
    write('in/own.swf', right(encodeMovie(own)));
    write('in/junk.swf', 'junk');
    const { status, stderr } = generate('--mode broken --faults count --from in --count 5 -o out');
    expect([status, stderr]).toEqual([0, expect.stringContaining('junk.swf is left out')]);
    const labels = readJson('out/manifest.json').files.map(({ from, fault }) => [from, fault.kind]);
    expect(labels).toEqual(Array(5).fill(['in/own.swf', 'count']));
  });

  it('writes other encodings of a given file', () => {
    write('own.swf', right(encodeMovie(own)));
    generate('--mode unusual --from own.swf --seed 1 --count 8 -o out');
    const files = readJson('out/manifest.json').files.map(({ file }) => read(`out/${file}`));
    for (const file of files) expect(withoutWire(right(decodeMovie(file)))).toEqual(own);
    expect(new Set(files.map(String)).size).toBeGreaterThan(3);
  });

  it('replaces nothing', () => {
    write('out/00002.swf', 'mine');
    const { status, stderr } = generate('--count 3 -o out');
    expect([status, stderr]).toEqual([2, expect.stringContaining('00002.swf is already there')]);
    expect(readdirSync(path('out'))).toEqual(['00002.swf']);
  });

  it.each([
    ['--tags DefineNothing', 'DefineNothing'],
    ['--faults count', '--faults needs --mode broken'],
    ['--versions 9-3', 'range'],
    ['--from missing.swf', 'missing.swf: no such file'],
    ['--from a.swf --tags DoAction', 'cannot be used with'],
    ['--tag-set missing.js', 'missing.js'],
  ])('refuses %s and writes nothing', (options, cause) => {
    const { status, stderr } = generate(`-o out ${options}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(existsSync(path('out'))).toBe(false);
  });
});
