/** Changes to ActionScript 3 code that leave what it does alone. */
import { right, type Either } from 'fp-ts/lib/Either.js';
import {
  assemble,
  disassemble,
  intern,
  type Abc,
  type DisassembledBody,
  type Instruction,
  type MethodBody,
} from '../../src/abc/index.js';
import { orThrow } from '../../src/index.js';

/** The fields of a body that `editMethod` raises. */
export type Sizes = 'maxStack' | 'localCount' | 'maxScopeDepth';

const times = (count: number, ...code: Instruction[]): Instruction[] =>
  Array.from({ length: count }, () => code).flat();

/** Starts a body with code that needs more stack, registers and scopes than it has. */
export const demanding = (body: DisassembledBody): DisassembledBody => {
  const [values, scopes] = [body.maxStack + 5, body.maxScopeDepth + 2];
  const code: Instruction[] = [
    ...times(values, { type: 'PushNull' }),
    { type: 'NewArray', argumentCount: values },
    { type: 'SetLocal', register: body.localCount + 3 },
    ...times(scopes, { type: 'GetLocal0' }, { type: 'PushScope' }),
    ...times(scopes, { type: 'PopScope' }),
  ];
  return { ...body, code: [...code, ...body.code] };
};

/** A block that has what it takes to trace a text, and the code that does. */
export const withTrace = (abc: Abc, text: string): readonly [Abc, readonly Instruction[]] => {
  const [empty, first] = intern(abc.strings, '');
  const [name, second] = intern(first, 'trace');
  const [string, strings] = intern(second, text);
  const [namespace, namespaces] = intern(abc.namespaces, { kind: 'package', name: empty });
  const [multiname, multinames] = intern(abc.multinames, { type: 'QName', namespace, name });
  return [
    { ...abc, strings, namespaces, multinames },
    [
      { type: 'GetLocal0' },
      { type: 'PushScope' },
      { type: 'FindPropStrict', multiname },
      { type: 'PushString', string },
      { type: 'CallPropVoid', multiname, argumentCount: 1 },
      { type: 'PopScope' },
    ],
  ];
};

/** A jump over two `Bkpt`, which mark where junk goes. */
const GAP = Buffer.from('100200000101', 'hex');
/**
 * Junk bytes: an unassigned opcode, then a PushByte that takes the next real opcode as its operand.
 */
const JUNK = [0x6b, 0x24];

const withJunk = (abc: Abc, body: MethodBody): MethodBody => {
  const listing = orThrow(disassemble(abc)(body));
  const code = listing.code.flatMap((item, index): Instruction[] => {
    if (item.type === 'Label') return [item];
    const name = `gap ${index}`;
    return [
      item,
      { type: 'Jump', target: name },
      ...times(2, { type: 'Bkpt' }),
      { type: 'Label', name },
    ];
  });
  const spaced = orThrow(assemble(abc)({ ...listing, code }));
  const bytes = Buffer.from(spaced.code.slice());
  for (let at = bytes.indexOf(GAP); at >= 0; at = bytes.indexOf(GAP, at + 1)) {
    bytes.set(JUNK, at + GAP.length - JUNK.length);
  }
  // Both ends of a range move back into the operand of the jump before them.
  const early = (offset: number): number => Math.max(offset - JUNK.length - 2, 0);
  const exceptions = spaced.exceptions.map((handler) => ({
    ...handler,
    from: early(handler.from),
    to: early(handler.to),
  }));
  return { ...spaced, code: bytes, exceptions };
};

/** Puts junk after every instruction, and the ends of every handler inside one. */
export const obfuscated = (abc: Abc): Either<never, Abc> =>
  right({ ...abc, bodies: abc.bodies.map((body) => withJunk(abc, body)) });

/** `PushTrue`, then an `IfTrue` into the operand of a `DebugLine`, which is also a `Nop`. */
const OVERLAP = Buffer.from('26' + '11010000' + 'f002', 'hex');

/** Starts every body with two instructions that share a byte, and can both be reached. */
export const overlapped = (abc: Abc): Either<never, Abc> => {
  const bodies = abc.bodies.map((body) => ({
    ...body,
    code: Buffer.concat([OVERLAP, body.code.slice()]),
    exceptions: body.exceptions.map(({ from, to, target, ...others }) => ({
      ...others,
      from: from + OVERLAP.length,
      to: to + OVERLAP.length,
      target: target + OVERLAP.length,
    })),
  }));
  return right({ ...abc, bodies });
};
