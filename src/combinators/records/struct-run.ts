import { summarize } from '../model/errors.js';
import { Failure, under } from '../model/failure.js';
import { memoize } from '../model/memoize.js';
import { isPlain, type Plain } from '../model/values.js';
import { writerOf, type Compiler, type Read, type Write } from '../runtime/define.js';
import { Writer } from '../runtime/writer.js';
import { blueprintOf, keyOf } from './blueprint.js';
import type { SpecializedTable } from './specialized.js';
import type { Step } from './struct-steps.js';

/** The reader of one step's bits. */
const stepReader = ({ field, codec, plan }: Step, compiler: Compiler): Read =>
  compiler.part(
    codec ? compiler.read(codec) : plan!.reader(compiler),
    field.role,
    field.key,
    field.description,
  );

type WriteStep = (...args: Parameters<Write>) => unknown;

/** The writer of one step's bits: of its value, or for a hidden field of the whole record. */
const stepWriter = ({ codec, plan }: Step): WriteStep =>
  codec ? writerOf(codec) : (plan!.writer() as Write);

const generalReader = (steps: readonly Step[], reads: readonly Read[]): Read => {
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
    reader.spend(wire ? 2 : 1);
    if (wire) record.wire = wire;
    return record;
  };
};

const notStored = (writer: Writer, { condition, otherwise }: Step, value: unknown): Failure =>
  writer.refuse(`${summarize(otherwise)} unless ${condition!.name}`, value);

const generalWriter = (steps: readonly Step[], writes: readonly WriteStep[]): Write => {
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
    writer.spend(1);
  };
};

const blueprintKey = memoize((steps: readonly Step[]) => keyOf(blueprintOf(steps)));

/** The reader of a record. */
export const structReader = (
  steps: readonly Step[],
  compiler: Compiler,
  generated: SpecializedTable,
): Read => {
  const reads = steps.map((step) => stepReader(step, compiler));
  const general = generalReader(steps, reads);
  if (compiler.tracing) return general;
  return generated[blueprintKey(steps)]?.reader(steps, reads, general) ?? general;
};

/** The writer of a record. */
export const structWriter = (steps: readonly Step[], generated: SpecializedTable): Write => {
  const writes = steps.map(stepWriter);
  const general = generalWriter(steps, writes);
  return generated[blueprintKey(steps)]?.writer?.(steps, writes, general) ?? general;
};
