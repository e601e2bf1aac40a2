import { dependency } from '../context/conditions.js';
import type { Dependency } from '../context/context.js';
import {
  memoize,
  writerOf,
  type Codec,
  type Compiler,
  type Read,
  type Write,
} from '../model/codec.js';
import type { FieldDescription } from '../model/description.js';
import { summarize } from '../model/errors.js';
import { badDescription, Failure, under } from '../model/failure.js';
import { isPlain, type Plain } from '../model/values.js';
import { slotOf } from '../runtime/cursor.js';
import type { Fields, Hidden, Plan } from '../runtime/fields.js';
import { Writer } from '../runtime/writer.js';
import { blueprintOf, keyOf } from './blueprint.js';
import { SPECIALIZED, type SpecializedTable } from './specialized.js';

/** One field of a record, ready to run. Every step has every key, so the loops see one layout. */
export interface Step {
  readonly field: FieldDescription;
  readonly key: string;
  /** Where later fields find its value; -1 if none looks. */
  readonly slot: number;
  readonly condition: Dependency<unknown> | undefined;
  readonly otherwise: unknown;
  readonly hasChoice: boolean;
  /** For a field that is in the value. */
  readonly codec: Codec<unknown> | undefined;
  /** For a hidden field. */
  readonly hidden: Hidden | undefined;
  readonly plan: Plan | undefined;
}

// Objects list integer keys first, which would reorder the fields.
const UNUSABLE_KEY = /^(wire|__proto__|\d+)$/;

/** Turns the fields of a record into steps. `referred` has the keys that later fields refer to. */
export const planSteps = (
  fields: Fields,
  descriptions: readonly FieldDescription[],
  referred: ReadonlySet<string>,
): readonly Step[] =>
  descriptions.flatMap((field) => {
    const { key, condition, otherwise } = field;
    if (UNUSABLE_KEY.test(key)) throw badDescription('a field name that is free to use', key);
    const source = fields[key]!;
    const plan = source.presence === 'hidden' ? source.plan?.(key, descriptions) : undefined;
    if (source.presence === 'hidden' && !plan) return [];
    return {
      field,
      key,
      slot: referred.has(key) || plan?.settle ? slotOf(key) : -1,
      condition: condition === undefined ? undefined : dependency(condition),
      otherwise,
      hasChoice: field.choice !== undefined,
      codec: source.presence === 'hidden' ? undefined : 'codec' in source ? source.codec : source,
      hidden: source.presence === 'hidden' ? source : undefined,
      plan,
    };
  });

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
      const choice =
        scope[slot] === undefined ? undefined : plan!.settle!(scope[slot], record, scope);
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
  return (writer, record) => {
    if (!isPlain(record)) throw writer.refuse('an object', record);
    const { bound, scope } = writer;
    const wire = writer.plain ? undefined : (record.wire as Plain | undefined);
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
    } catch (thrown) {
      const { key, plan } = steps[index]!;
      throw under(plan?.blame ?? key, thrown, writer.pos);
    }
    writer.unbind(bound);
    writer.spend(1);
  };
};

const generated = { ...SPECIALIZED };

/** Offers more generated code. It changes how fast a record is read and written, and nothing else. */
export const addSpecialized = (table: SpecializedTable): void => {
  Object.assign(generated, table);
};

const specializedFor = memoize((steps: readonly Step[]) => generated[keyOf(blueprintOf(steps))]);

/** The reader of a record. */
export const structReader = (steps: readonly Step[], compiler: Compiler): Read => {
  const reads = steps.map((step) => stepReader(step, compiler));
  const specialized = compiler.tracing ? undefined : specializedFor(steps);
  return specialized?.reader(steps, reads) ?? generalReader(steps, reads);
};

/** The writer of a record. */
export const structWriter = (steps: readonly Step[]): Write => {
  const writes = steps.map(stepWriter);
  const general = generalWriter(steps, writes);
  return specializedFor(steps)?.writer?.(steps, writes, general) ?? general;
};
