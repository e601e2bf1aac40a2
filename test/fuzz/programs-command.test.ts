import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { draw } from '../../src/fuzz/loop/draw.js';
import { arbitraryProgram } from '../../src/fuzz/programs/index.js';
import { encodeMovie } from '../../src/movie/codec.js';
import { commandLine } from '../cli/support.js';
import { right } from '../support/index.js';

const { run, path, write } = commandLine();
const generate = (line) => run(['generate', ...line.split(' ')]);
const read = (name) => readFileSync(path(`a/${name}`), 'utf8');

describe('generate --programs', () => {
  it('writes each program with its lines and its source', () => {
    const { status, stdout } = generate('--programs avm2 --seed 7 --count 2 --with-json -o a');
    expect([status, stdout]).toEqual([0, '2 programs and manifest.json in a (seed 7)\n']);
    expect(readdirSync(path('a'))).toHaveLength(9);
    const { file, trace, source } = JSON.parse(read('manifest.json')).files[1];
    const program = draw(arbitraryProgram({ languages: ['avm2'] }), 7, 1).value;
    expect([file, trace, source]).toEqual(['00001.swf', '00001.txt', '00001.as']);
    expect(read(trace).split('\n')).toEqual([...program.trace, '']);
    expect(read(source)).toBe(program.source);
    const bytes = new Uint8Array(readFileSync(path(`a/${file}`)));
    expect(bytes).toEqual(right(encodeMovie(program.movie)));
  });

  it('writes nothing if a name is taken', () => {
    write('a/00001.as', 'mine');
    expect(generate('--programs avm1 -o a').stderr).toContain('00001.as is already there');
    expect([readdirSync(path('a')), read('00001.as')]).toEqual([['00001.as'], 'mine']);
  });

  it('refuses the options of other files', () => {
    expect(generate('--programs avm1 --mode broken -o a').stderr).toContain('cannot be used with');
    expect(existsSync(path('a'))).toBe(false);
  });
});
