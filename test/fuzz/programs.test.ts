import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeAbc, disassemble, listClasses } from '../../src/abc/index.js';
import { arbitraryProgram } from '../../src/fuzz/index.js';
import { decodeMovie, encodeMovie, validate } from '../../src/index.js';
import { right } from '../support/index.js';
import { recordsIn, smallest } from './support.js';

const programsIn = (language) => arbitraryProgram({ languages: [language] });
const sample = (language, numRuns) => fc.sample(programsIn(language), { seed: 1, numRuns });
const [avm1, avm2] = [sample('avm1', 100), sample('avm2', 40)];

/** Without its types, a program is JavaScript. That makes Node a second opinion on the lines. */
const tracedByNode = (source) => {
  const lines = [];
  const untyped = source.replace(/:(int|Number|String|Boolean)\b/g, '');
  runInNewContext(untyped, { trace: (value) => lines.push(String(value)) }, { timeout: 10_000 });
  return lines;
};

const typesIn = (value) => [...new Set(recordsIn(value).map(({ type }) => type))];

describe('arbitraryProgram', () => {
  it('gives the lines that its source traces', () => {
    for (const { source, trace } of avm1) expect(tracedByNode(source), source).toEqual(trace);
  });

  it('makes movies that encode, and in which validate finds nothing', () => {
    for (const { movie } of [...avm1.slice(0, 20), ...avm2]) {
      expect(validate(movie)).toEqual([]);
      expect(validate(right(decodeMovie(right(encodeMovie(movie)))))).toEqual([]);
    }
  });

  it('compiles loops, functions and exceptions to AVM1', () => {
    const wanted = 'ConstantPool DefineFunction2 CallFunction CallMethod Try Throw If Modulo';
    expect(typesIn(avm1.map(({ movie }) => movie))).toEqual(
      expect.arrayContaining(wanted.split(' ')),
    );
  });

  it('compiles them to a document class for AVM2', () => {
    const bodies = avm2.map(({ movie, source }) => {
      const abc = right(decodeAbc(movie.tags[1].abc));
      expect(listClasses(abc).map(({ name }) => name)).toEqual(['Main']);
      expect(movie.tags[2].symbols).toEqual([{ id: 0, name: 'Main' }]);
      expect(source).toContain('public class Main extends Sprite {');
      return abc.bodies.map((body) => right(disassemble(abc)(body)));
    });
    const wanted = 'LoopLabel LookupSwitch NewCatch Throw ReturnValue CallProperty Modulo';
    expect(typesIn(bodies)).toEqual(expect.arrayContaining(wanted.split(' ')));
  });

  it('shrinks as a program, whose lines stay right', () => {
    const wanted = ({ source }) => source.includes('finally');
    const { source, trace } = smallest(programsIn('avm1'), wanted, { seed: 1 });
    expect(source.split('\n').length, source).toBeLessThan(12);
    expect(tracedByNode(source)).toEqual(trace);
  });

  it('draws from both languages by default', () => {
    const programs = fc.sample(arbitraryProgram(), { seed: 1, numRuns: 10 });
    expect(new Set(programs.map(({ language }) => language))).toEqual(new Set(['avm1', 'avm2']));
  });

  it.each([[[]], [['avm3']]])('refuses the languages %j', (languages) => {
    expect(() => arbitraryProgram({ languages })).toThrow(RangeError);
  });
});
