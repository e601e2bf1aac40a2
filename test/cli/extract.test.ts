import { existsSync, lstatSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import { encodeMovie } from 'swf-codec';
import { expect, it } from 'vitest';
import { binary, lossless, movieOf, named } from '../media/extract/support.js';
import { right } from '../support/index.js';
import { commandLine } from './support.js';

const { run, write, path } = commandLine();
const swf = (...tags) => right(encodeMovie(movieOf(...tags)));
const extract = (file, ...flags) => run(['extract', '-', '-o', 'out', ...flags], file);
const read = (name) => readFileSync(path(name), 'utf8');
const listed = () => readdirSync(path('out')).sort();
const manifest = () => JSON.parse(read('out/manifest.json'));
const bitmap = lossless('rgb32', 2, 1, Array(8).fill(0));

it('writes every asset inside the folder, with a manifest', () => {
  const name = '../../up\x9b';
  const { status, stdout } = extract(swf(bitmap, binary(2, 65), named(2, name)));
  expect([status, stdout]).toEqual([0, '2 assets written to out\n']);
  expect(listed()).toEqual(['1.png', '2_up.bin', 'manifest.json']);
  expect(read('out/2_up.bin')).toBe('A');
  expect(read('out/manifest.json')).not.toContain('\x9b');
  expect(manifest().assets).toMatchObject([
    { kind: 'bitmap', id: 1, file: '1.png', width: 2, height: 1, path: 'tags[0]' },
    { kind: 'binaryData', id: 2, names: [name], file: '2_up.bin', bytes: 1 },
  ]);
});

it('reports a bad asset, writes the rest, and exits with 1', () => {
  const { status, stdout, stderr } = extract(swf(bitmap, binary(2)), '--max-pixels', '1');
  expect([status, stdout]).toEqual([1, '1 asset written to out, 1 failed\n']);
  expect(stderr).toMatch(/bitmap 1 was not written: tags\[0\]: .*raise it with --max-pixels/);
  expect(listed()).toEqual(['2.bin', 'manifest.json']);
  expect(manifest().assets[0].error).toContain('2 by 1 pixels');
});

it('overwrites no file and follows no link', () => {
  write('out/1.bin', 'mine');
  symlinkSync(path('elsewhere'), path('out/2.bin'));
  const { status, stderr } = extract(swf(binary(1), binary(2), binary(3, 66)));
  expect(status).toBe(2);
  expect(stderr.match(/is there already/g)).toHaveLength(2);
  expect([read('out/1.bin'), read('out/3.bin')]).toEqual(['mine', 'B']);
  expect(existsSync(path('elsewhere'))).toBe(false);
});

it('writes nothing beside an earlier manifest', () => {
  write('out/manifest.json', 'mine');
  expect(extract(swf(binary(1))).status).toBe(2);
  expect([listed(), read('out/manifest.json')]).toEqual([['manifest.json'], 'mine']);
});

it('replaces files and links with --force, but not what a link leads to, nor the input', () => {
  const file = swf(binary(1, 65), binary(2, 66), binary(3, 67), binary(4));
  write('out/1.bin', 'old');
  write('elsewhere', 'mine');
  symlinkSync(path('elsewhere'), path('out/2.bin'));
  write('out/3.bin', file);
  mkdirSync(path('out/4.bin'));
  expect(run(['extract', 'out/3.bin', '-o', 'out', '--force']).status).toBe(2);
  expect(['out/1.bin', 'out/2.bin', 'elsewhere'].map(read)).toEqual(['A', 'B', 'mine']);
  expect(lstatSync(path('out/3.bin')).size).toBe(file.length);
  expect(listed()).toEqual(['1.bin', '2.bin', '3.bin', '4.bin', 'manifest.json']);
});

it('writes only the kinds asked for', () => {
  expect(extract(swf(bitmap, binary(2)), '--only', 'sound,bitmap').status).toBe(0);
  expect(listed()).toEqual(['1.png', 'manifest.json']);
  expect(extract(swf(), '--only', 'pictures').stderr).toContain('Use bitmap, shape');
});

it('makes no folder for what is not a movie', () => {
  expect(extract('GIF89a').status).toBe(2);
  expect(existsSync(path('out'))).toBe(false);
});
