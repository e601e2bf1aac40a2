// The reader and writer that serve for any record. Faster code hands whatever is unusual to these.
import { summarize } from '../model/errors.js';
import { Failure, under } from '../model/failure.js';
import { isPlain, type Plain } from '../model/values.js';
import { WIRE } from '../runtime/cursor.js';
import type { Read, Write } from '../runtime/define.js';
import { Writer } from '../runtime/writer.js';
import type { Step } from './struct-steps.js';

/** Writes one step's bits: of its value, or for a hidden field of the whole record. */
export type WriteStep = (...args: Parameters<Write>) => unknown;

/** Reads a record's steps one after another. */
export const generalReader = (
  steps: readonly Step[],
  reads: readonly Read[],
  cost: number,
): Read => {
  const settling = steps.filter(({ plan }) => plan?.settle);
  return (reader) => {
    const { bound, scope } = reader;
    const record: Plain = {};
    let wire: Plain | undefined;
    let index = 0;
    try {
      for (; index < steps.length; index++) {
        const step = steps[index]!;
        const stored = step.condition === undefined || step.condition.get(scope);
        const value = stored ? reads[index]!(reader) : step.otherwise;
        if (step.slot >= 0) reader.bind(step.slot, value);
        if (step.codec !== undefined && value !== undefined) record[step.key] = value;
        if (reader.choice !== undefined) (wire ??= {})[step.key] = reader.takeChoice();
      }
    } catch (thrown) {
      throw under(steps[index]!.key, thrown, reader.pos);
    }
    for (const { key, slot, plan } of settling) {
      if (scope[slot] === undefined) continue;
      const choice = plan!.settle!(scope[slot], record, scope, wire?.[key]);
      if (choice !== undefined) (wire ??= {})[key] = choice;
    }
    reader.unbind(bound);
    reader.spend(wire ? cost + WIRE : cost);
    if (wire) record.wire = wire;
    return record;
  };
};

/** The failure for a value in a field whose condition does not hold. */
export const notStored = (
  writer: Writer,
  { condition, otherwise }: Step,
  value: unknown,
): Failure => writer.refuse(`${summarize(otherwise)} unless ${condition!.name}`, value);

/** Writes a record's steps one after another. */
export const generalWriter = (
  steps: readonly Step[],
  writes: readonly WriteStep[],
  cost: number,
): Write => {
  const finishing = steps.flatMap(({ plan }, index) => (plan?.finish ? index : []));
  return (writer, record) => {
    if (!isPlain(record) || ArrayBuffer.isView(record)) throw writer.refuse('an object', record);
    const { bound, scope } = writer;
    const wire = writer.ignoresWire ? undefined : (record.wire as Plain | undefined);
    let index = 0;
    try {
      for (; index < steps.length; index++) {
        const step = steps[index]!;
        const stored = step.condition === undefined || step.condition.get(scope);
        const choice = step.hasChoice ? wire?.[step.key] : undefined;
        let value: unknown;
        if (step.codec === undefined) {
          if (stored) value = writes[index]!(writer, record, choice);
        } else {
          value = record[step.key];
          if (stored) writes[index]!(writer, value, choice);
          else if (value !== step.otherwise) throw notStored(writer, step, value);
        }
        if (step.slot >= 0) writer.bind(step.slot, value);
      }
      for (let next = 0; next < finishing.length; next++) {
        const { slot, plan } = steps[(index = finishing[next]!)]!;
        if (scope[slot] !== undefined) plan!.finish!(writer, scope[slot]);
      }
    } catch (thrown) {
      const { key, plan } = steps[index]!;
      throw under(plan?.blame ?? key, thrown, writer.pos);
    }
    writer.unbind(bound);
    writer.spend(cost);
  };
};
