import type { DisassembledBody, Instruction } from '../../../abc/instructions.js';

/** A body whose labels count up from top to bottom, so that a reader knows which way to look. */
export const withLabelsInOrder = (body: DisassembledBody): DisassembledBody => {
  const labels = body.code.flatMap((instruction) =>
    instruction.type === 'Label' ? instruction.name : [],
  );
  if (labels.length === 0) return body;
  const names = new Map<string | number, string>(labels.map((name, at) => [name, `L${at + 1}`]));
  const place = (old: string | number): string | number => names.get(old) ?? old;
  const renamed = (instruction: Instruction): Instruction => {
    if (instruction.type === 'Label') return { ...instruction, name: names.get(instruction.name)! };
    if ('target' in instruction) return { ...instruction, target: place(instruction.target) };
    if (instruction.type !== 'LookupSwitch') return instruction;
    return {
      ...instruction,
      defaultTarget: place(instruction.defaultTarget),
      cases: instruction.cases.map(place),
    };
  };
  return {
    ...body,
    code: body.code.map(renamed),
    exceptions: body.exceptions.map((handler) => ({
      ...handler,
      from: place(handler.from),
      to: place(handler.to),
      target: place(handler.target),
    })),
  };
};
