import { decimalOpcodes, floatOpcodes, standardOpcodes } from '../../abc/opcodes.js';
import { dialectOf, type AbcVersion, type Dialect } from '../../abc/versions.js';
import type { Codec } from '../../combinators/index.js';
import { typesOf } from '../../combinators/internal.js';
import { fieldsOf, mnemonicKey, operandsOf, type Operands } from '../syntax/operands.js';
import type { Reader } from '../syntax/reader.js';
import type { Syntax } from '../syntax/values.js';

/** The pools of constants, by the name of the operand that indexes each. */
export const POOL_OF = {
  int: 'ints',
  uint: 'uints',
  double: 'doubles',
  float: 'floats',
  float4: 'float4s',
  decimal: 'decimals',
  string: 'strings',
  namespace: 'namespaces',
  multiname: 'multinames',
} as const;

/** An operand that indexes a pool. */
export type PoolOperand = keyof typeof POOL_OF;

/** An operand that is an index in the bytes, and a value or a name in the text. */
export type IndexOperand = PoolOperand | 'method' | 'class' | 'exception';

/** Gives the text of what an index refers to. */
export type IndexWriter = (operand: IndexOperand, index: number) => string;

/** Reads such a text, and gives its index. */
export type IndexReader = (operand: IndexOperand, reader: Reader) => number;

/** How one kind of instruction is written. */
export interface InstructionKind {
  readonly type: string;
  readonly mnemonic: string;
  readonly operands: Operands<IndexWriter, IndexReader>;
  /** Its operands that are indexes. */
  readonly indexes: readonly IndexOperand[];
}

/** The kinds of instruction in a version. */
export interface InstructionKinds {
  readonly byType: ReadonlyMap<string, InstructionKind>;
  /** By `mnemonicKey`. */
  readonly byMnemonic: ReadonlyMap<string, InstructionKind>;
}

/** Whether a field of an instruction indexes a pool. */
export const isPoolOperand = (key: string): key is PoolOperand => Object.hasOwn(POOL_OF, key);

const isIndex = (key: string): key is IndexOperand =>
  isPoolOperand(key) || ['method', 'class', 'exception'].includes(key);

const indexSyntax = (operand: IndexOperand): Syntax<IndexWriter, IndexReader> => ({
  print: (index, write) => write(operand, Number(index)),
  read: (reader, read) => read(operand, reader),
});

const SHORT: Syntax = { print: String, read: (reader) => reader.integer(-0x8000, 0x7fff) };

/** As Adobe's overview of AVM2 spells it: `convert_i`, `esc_xattr`, `getlocal0`. */
const mnemonicOf = (type: string): string =>
  type === 'LoopLabel'
    ? 'label'
    : type.replace(/(?<=[a-z])(?<!Na)([A-Z]|MP|F4)$|(?<=^Esc)X/, '_$&').toLowerCase();

const kindOf = ({ description }: Codec<unknown>): InstructionKind => {
  const [type, fields] = [typesOf(description)[0]!, fieldsOf(description)];
  const indexes = fields.map(({ key }) => key).filter(isIndex);
  const special = Object.fromEntries(indexes.map((key) => [key, indexSyntax(key)]));
  const operands = operandsOf<IndexWriter, IndexReader>(
    fields,
    type === 'PushShort' ? { value: SHORT } : special,
  );
  return { type, mnemonic: mnemonicOf(type), operands, indexes };
};

const ADDED = { early: {}, standard: {}, decimal: decimalOpcodes, float: floatOpcodes };
const known: Partial<Record<Dialect, InstructionKinds>> = {};

/** The kinds of instruction of a block's version, from the descriptions of their bytes. */
export const instructionKindsOf = ({
  majorVersion,
  minorVersion,
}: AbcVersion): InstructionKinds => {
  const dialect = dialectOf(majorVersion, minorVersion);
  const build = (): InstructionKinds => {
    const kinds = Object.values<Codec<unknown>>({ ...standardOpcodes, ...ADDED[dialect] }).map(
      kindOf,
    );
    return {
      byType: new Map(kinds.map((kind) => [kind.type, kind])),
      byMnemonic: new Map(kinds.map((kind) => [mnemonicKey(kind.mnemonic), kind])),
    };
  };
  return (known[dialect] ??= build());
};
