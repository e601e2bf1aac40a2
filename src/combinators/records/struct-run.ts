// Picks the code that runs a record: its own generated code, a spare copy, or the general loop.
import { memoize } from '../model/memoize.js';
import { writerOf, type Compiler, type Read, type Write } from '../runtime/define.js';
import { blueprintOf, keyOf } from './blueprint.js';
import { spareReader, spareWriter, type SpecializedTable } from './specialized.js';
import { costOf } from './struct-cost.js';
import { generalReader, generalWriter, type WriteStep } from './struct-loops.js';
import type { Step } from './struct-steps.js';

/** A record gets a spare copy once it has been met this often. There are few, and each is slow at first. */
const COMMON = 20_000;

/** The reader of one step's bits. */
const stepReader = ({ field, codec, plan }: Step, compiler: Compiler): Read =>
  compiler.part(
    codec ? compiler.read(codec) : plan!.reader(compiler),
    field.role,
    field.key,
    field.description,
  );

const stepWriter = ({ codec, plan }: Step): WriteStep =>
  codec ? writerOf(codec) : (plan!.writer() as Write);

const blueprintKey = memoize((steps: readonly Step[]) => keyOf(blueprintOf(steps)));

/** The reader of a record. */
export const structReader = (
  steps: readonly Step[],
  compiler: Compiler,
  generated: SpecializedTable,
): Read => {
  const reads = steps.map((step) => stepReader(step, compiler));
  const cost = costOf(steps);
  const general = generalReader(steps, reads, cost);
  if (compiler.tracing) return general;
  const own = generated[blueprintKey(steps)]?.reader(steps, reads, general, cost);
  if (own || !spareReader) return own ?? general;
  let [read, uses] = [general, 0];
  return (reader) => {
    if (uses < COMMON && ++uses === COMMON) read = spareReader!(steps, reads, general, cost);
    return read(reader);
  };
};

/** The writer of a record. */
export const structWriter = (steps: readonly Step[], generated: SpecializedTable): Write => {
  const writes = steps.map(stepWriter);
  const cost = costOf(steps);
  const general = generalWriter(steps, writes, cost);
  const own = generated[blueprintKey(steps)]?.writer?.(steps, writes, general, cost);
  if (own || !spareWriter) return own ?? general;
  let [write, uses] = [general, 0];
  return (writer, record) => {
    if (uses < COMMON && ++uses === COMMON) write = spareWriter!(steps, writes, general, cost);
    write(writer, record, undefined);
  };
};
