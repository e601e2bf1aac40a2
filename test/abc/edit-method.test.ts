import * as abcEntry from 'swf-codec/abc';
import { describe, expect, it } from 'vitest';
import { left, right } from '../support/index.js';
import { V46, abcWith, bodyWith, handler, methodWith, qName } from './support.js';

const { assemble, disassemble, editMethod, listClasses, qualifiedName, replaceString } = abcEntry;

const multinames = [qName(1, 1), { type: 'MultinameL', namespaceSet: 1 }, { type: 'RTQNameL' }];
const bare = { ...bodyWith('02'), maxStack: 0, initScopeDepth: 3, maxScopeDepth: 3 };
const abc = abcWith({ multinames }, { bodies: [bare] });

/** The stack, registers and scopes of a method that is given this code. */
const sizes = (hex, exceptions = [], { block = abc, ...options } = {}) => {
  const listing = right(disassemble(V46, options)(bodyWith(hex, exceptions)));
  const edit = (old) => ({ ...old, code: listing.code, exceptions: listing.exceptions });
  const [body] = right(editMethod(0, edit, options)(block)).bodies;
  return [body.maxStack, body.localCount, body.maxScopeDepth - body.initScopeDepth];
};

describe('the room that an edit needs', () => {
  it.each([
    ['pushes', '20 20 20 29 29 29 47', [3, 1, 0]],
    ['a name that is known', '20 20 20 6601 20 20 47', [5, 1, 0]],
    ['a name from the stack', '20 20 20 6602 20 20 47', [4, 1, 0]],
    ['a name and its namespace from the stack', '20 20 20 6603 20 20 20 47', [4, 1, 0]],
    ['the arguments of a call', '20 20 20 460102 20 20 20 47', [4, 1, 0]],
    ['the pairs of an object', '20 20 5501 20 20 47', [3, 1, 0]],
    ['the deeper of two branches', '26 11 020000 20 48 20 20 48', [2, 1, 0]],
    ['a loop, once', '09 20 29 10 f9ffff', [1, 1, 0]],
    ['a register in the opcode', 'd3 48', [1, 4, 0]],
    ['a register in an operand', '08 09 47', [0, 10, 0]],
    ['the registers of HasNext2', '32 07 02 48', [1, 8, 0]],
    ['scopes', 'd0 30 d0 1c 1d d0 30 47', [1, 1, 2]],
    ['nothing that cannot be reached', '47 20 20 6263 30', [0, 1, 0]],
  ])('counts %s', (_, hex, expected) => {
    expect(sizes(hex)).toEqual(expected);
  });

  it('starts a handler with one value and no scope', () => {
    expect(sizes('d0 30 47 d0 30 20 20 47', [handler(0, 2, 3)])).toEqual([3, 1, 1]);
  });

  it('follows a raw offset', () => {
    expect(sizes('10 010000 24 20 20 48', [], { rawOffsets: true })).toEqual([2, 1, 0]);
  });

  it('counts the parameters', () => {
    const methods = [methodWith({ parameterTypes: [0, 0], needRest: true })];
    expect(sizes('47', [], { block: { ...abc, methods } })).toEqual([0, 4, 0]);
  });

  it('lowers nothing, and leaves a body that is not edited as it is', () => {
    const roomy = { ...bare, maxStack: 7, localCount: 8, maxScopeDepth: 12 };
    expect(sizes('47', [], { block: { ...abc, bodies: [roomy] } })).toEqual([7, 8, 9]);
    const tight = { ...abc, bodies: [{ ...bodyWith('20 48 ff'), maxStack: 0 }] };
    expect(right(editMethod(0, (body) => body)(tight))).toBe(tight);
  });
});

describe('bad values', () => {
  const wrapped = { _tag: 'Right', right: abc };
  const same = (body) => body;

  it.each([
    ['editMethod', (block) => editMethod(0, same)(block)],
    ['replaceString', (block) => replaceString('a', 'b')(block)],
    ['disassemble', (block) => disassemble(block)(bare)],
    ['assemble', (block) => assemble(block)({ ...bare, code: [] })],
  ])('give a Left from %s', (_, run) => {
    expect(left(run(wrapped)).message).toContain('an Either; take its value out first');
    expect(left(run(undefined)).message).toBe('expected a block of ABC, found nothing');
  });

  it('give a Left from an edit that fails', () => {
    expect(left(editMethod(0, same)({ ...abc, bodies: [null] })).kind).toBe('invalid');
    expect(left(editMethod(0, () => undefined)(abc)).path).toEqual(['bodies', 0]);
    expect(left(editMethod(0, ({ code }) => code[5].type)(abc)).message).toMatch(
      /^bodies\[0\]: the edit threw: /,
    );
  });

  it('throw from a look-up', () => {
    expect(() => listClasses(wrapped)).toThrow(/take its value out first/);
    expect(() => qualifiedName(wrapped, 0)).toThrow(TypeError);
  });
});
