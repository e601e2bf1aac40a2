import fc from 'fast-check';
import { isRight } from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import {
  Abc,
  DisassembledBody,
  assemble,
  decodeAbc,
  disassemble,
  encodeAbc,
  listClasses,
} from 'swf-codec/abc';
import { arbitraryOf, checkLaws } from 'swf-codec/fuzz';
import { jsonTypeOf } from 'swf-codec/json';
import { bodyViews } from '../../src/abc/instructions.js';
import { right } from '../support/index.js';
import { V46, abcWith, bodyWith } from './support.js';

const SMALL = { maxItems: 3 };

it('Abc keeps the laws', () => {
  checkLaws(Abc, SMALL);
});

it.each(Object.keys(bodyViews))('a disassembled %s body keeps the laws', (dialect) => {
  checkLaws(bodyViews[dialect].disassembled);
});

describe('generated blocks', () => {
  const blocks = arbitraryOf(Abc, SMALL);

  it('come back exact through JSON, and list their classes', () => {
    const json = jsonTypeOf(Abc);
    fc.assert(
      fc.property(blocks, (abc) => {
        const copy = right(json.decode(JSON.parse(JSON.stringify(json.encode(abc)))));
        expect(right(encodeAbc(copy))).toEqual(right(encodeAbc(abc)));
        expect(listClasses(abc)).toHaveLength(abc.instances.length);
      }),
    );
  });

  it.each([
    [46, 16, {}],
    [46, 17, { decimals: [new Uint8Array(16)] }],
    [47, 16, { floats: [0.5] }],
    [47, 16, { floats: [], float4s: [[1, 2, 3, 4]] }],
  ])('come back as version %i.%i (%#)', (majorVersion, minorVersion, pools) => {
    const { decimals, floats, float4s } = abcWith(pools);
    const plain = arbitraryOf(Abc, { ...SMALL, wire: false });
    fc.assert(
      fc.property(plain, (other) => {
        const bodies = other.bodies.map((body) => ({
          ...body,
          exceptions: body.exceptions.map((handler) => ({ variableName: 0, ...handler })),
        }));
        const abc = { ...other, majorVersion, minorVersion, decimals, floats, float4s, bodies };
        expect(right(decodeAbc(right(encodeAbc(abc))))).toEqual(abc);
      }),
      { numRuns: 40 },
    );
  });
});

describe('disassemble and assemble', () => {
  const options = { rawOffsets: true };

  it('are inverses on generated instructions', () => {
    fc.assert(
      fc.property(arbitraryOf(DisassembledBody), (body) => {
        const raw = right(assemble(V46, options)(body));
        expect(right(disassemble(V46, options)(raw))).toEqual(body);
      }),
    );
  });

  it('are inverses on any bytes that read as code', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 8 }), (code) => {
        const body = disassemble(V46)(bodyWith(code));
        fc.pre(isRight(body));
        expect(right(assemble(V46)(right(body)))).toEqual(bodyWith(code));
      }),
      { numRuns: 300 },
    );
  });
});
