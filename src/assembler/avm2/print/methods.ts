import { disassemble } from '../../../abc/assembly.js';
import type { MethodInfo } from '../../../abc/declarations.js';
import { frameSizeOf } from '../../../abc/frame-size.js';
import type { DisassembledBody } from '../../../abc/instructions.js';
import type { ExceptionInfo, MethodBody } from '../../../abc/method-body.js';
import { bytesText } from '../../syntax/literals.js';
import { instructionText } from '../../syntax/operands.js';
import { instructionKindsOf, type IndexWriter } from '../instructions.js';
import { METHOD_FLAGS, SIZES } from '../keywords.js';
import { innerFunctions, isInline } from '../layout.js';
import { constantText, valueText } from './constants.js';
import { withLabelsInOrder } from './labels.js';
import { dangling, type SetWriter } from './names.js';
import type { Printer } from './printer.js';

/** Writes the traits of a body. It is passed in, as traits in turn hold methods. */
export type TraitWriter = (body: MethodBody, printer: Printer) => void;

const signatureText = (method: MethodInfo, { names, layout }: Printer): string => {
  const { parameterTypes, parameterNames, defaults = [], returnType } = method;
  const value = (at: number): string => ` = ${valueText(defaults[at]!, names, layout.abc)}`;
  const required = parameterTypes.length - defaults.length;
  const parameters = parameterTypes.map((type, at) => {
    const name = parameterNames ? `${names.identifier(parameterNames[at]!)}: ` : '';
    return name + names.multiname(type) + (at >= required ? value(at - required) : '');
  });
  return `(${parameters.join(', ')})${returnType === 0 ? '' : `: ${names.multiname(returnType)}`}`;
};

/** What stands for a method that is not written where it is used. */
const functionName = (index: number, { layout }: Printer): string =>
  layout.functions.has(index) ? `@${layout.functions.get(index)}` : dangling(index);

const handlerText = (
  handler: ExceptionInfo<string | number>,
  at: number,
  { names }: Printer,
): string => {
  const { from, to, target, exceptionType, variableName = 0 } = handler;
  const type = exceptionType === 0 ? '' : `, type=${names.multiname(exceptionType)}`;
  const name = variableName === 0 ? '' : `, name=${names.multiname(variableName)}`;
  return `handler h${at + 1} from ${from} to ${to} catch ${target}${type}${name}`;
};

const sizesOf = (
  {
    maxStack,
    localCount,
    maxScopeDepth,
  }: Pick<MethodBody, 'maxStack' | 'localCount' | 'maxScopeDepth'>,
  { initScopeDepth }: MethodBody,
) => ({
  maxStack,
  localCount,
  maxScopes: Math.max(maxScopeDepth - initScopeDepth, 0),
});

const printCode = (
  listed: DisassembledBody,
  inner: ReadonlyMap<number, string>,
  printer: Printer,
): void => {
  const { names, listing, layout } = printer;
  const { byType } = instructionKindsOf(layout.abc);
  const aliases = new Map<string, string>();
  const alias: SetWriter = (set) => {
    const text = names.set(set);
    if ((names.pools.namespaceSets.at(set)?.length ?? 0) < 2) return text;
    return aliases.get(text) ?? aliases.set(text, `%${aliases.size + 1}`).get(text)!;
  };
  const write: IndexWriter = (operand, index) => {
    if (operand === 'multiname') return names.multiname(index, alias);
    if (operand === 'class') return names.className(index);
    if (operand === 'method') return inner.get(index) ?? functionName(index, printer);
    if (operand === 'exception')
      return index < listed.exceptions.length ? `h${index + 1}` : dangling(index);
    return constantText(operand, index, names);
  };
  const lines = listed.code.map((instruction) => {
    const kind = byType.get(instruction.type);
    return kind && instructionText(kind.mnemonic, kind.operands.print(instruction, write));
  });
  for (const [text, name] of aliases) listing.add(`namespaces ${name} = ${text}`);
  listed.code.forEach((instruction, at) => {
    if (instruction.type === 'Label') listing.addLabel(instruction.name);
    else listing.add(lines[at]!);
  });
};

const printBody = (body: MethodBody, printer: Printer, printTraits: TraitWriter): void => {
  const { layout, listing } = printer;
  const [read, inner] = [disassemble(layout.abc)(body), innerFunctions(body.method, layout)];
  const listed = read._tag === 'Right' ? withLabelsInOrder(read.right) : undefined;
  const [stated, needed] = [
    sizesOf(body, body),
    listed && sizesOf(frameSizeOf(layout.abc, listed), body),
  ];
  for (const size of SIZES)
    if (!needed || stated[size] < needed[size]) listing.add(`${size} ${stated[size]}`);
  printTraits(body, printer);
  if (listed) printCode(listed, inner, printer);
  else listing.add(`bytes ${bytesText(body.code)}`);
  (listed ?? body).exceptions.forEach((handler, at) =>
    listing.add(handlerText(handler, at, printer)),
  );
  for (const [index, name] of inner) {
    listing.add('');
    printMethod(`function ${name}`, index, [], printer, printTraits);
  }
};

/** Writes a method in full: `lead`, its signature, `extras` and its flags, and any body. */
export const printMethod = (
  lead: string,
  index: number,
  extras: readonly string[],
  printer: Printer,
  printTraits: TraitWriter,
): void => {
  const { layout, names, listing } = printer;
  const [method, body] = [layout.abc.methods[index]!, layout.bodies.get(index)];
  const name = method.name === 0 ? [] : [`name=${names.string(method.name)}`];
  const heading = [
    `${lead} ${signatureText(method, printer)}`,
    ...extras,
    ...METHOD_FLAGS.filter((flag) => method[flag]),
    ...name,
  ].join(', ');
  if (body) listing.block(heading, () => printBody(body, printer, printTraits));
  else listing.add(heading);
};

/** Writes the use of a method: in full if this is its only one, and else by name. */
export const printMethodUse: typeof printMethod = (lead, index, extras, printer, printTraits) => {
  if (isInline(index, printer.layout)) printMethod(lead, index, extras, printer, printTraits);
  else printer.listing.add([`${lead} = ${functionName(index, printer)}`, ...extras].join(', '));
};
