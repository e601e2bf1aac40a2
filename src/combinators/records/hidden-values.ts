import type { Codec } from '../model/codec.js';
import { summarize } from '../model/errors.js';
import { badDescription } from '../model/failure.js';
import { fits } from '../model/readings/fits.js';
import type { Scope } from '../model/scope.js';
import { sameValue, type Plain } from '../model/values.js';
import { choiceless } from '../runtime/choices.js';
import { extentOf, writerOf } from '../runtime/define.js';
import type { Hidden, Plan } from '../runtime/fields.js';

/** How a stored value follows from its record. */
export interface Rule<A> {
  usual(record: Plain, scope: Scope): A;
  /** Whether another stored value would mean the same. */
  allows(preferred: unknown, usual: A, record: Plain): boolean;
}

/** The plan of a hidden field that follows from its record by a rule. */
export const ruledBy = <A>(codec: Codec<A>, { usual, allows }: Rule<A>): Plan => {
  const valueIn = (record: Plain, scope: Scope, choice: unknown): unknown => {
    const derived = usual(record, scope);
    return choice !== undefined && allows(choice, derived, record) ? choice : derived;
  };
  return {
    valueIn,
    reader: (compiler) => choiceless(compiler, codec),
    settle: (stored, record, scope) =>
      sameValue(stored, usual(record, scope)) ? undefined : stored,
    writer: () => {
      const write = writerOf(codec);
      return (writer, record, choice) => {
        const stored = valueIn(record, writer.scope, choice);
        write(writer, stored, undefined);
        return stored;
      };
    },
  };
};

/**
 * What every hidden field takes from the codec that stores it. `what` names the field in
 * errors, and `usual` is a value that it must be able to write.
 */
export const storedBy = (
  codec: Codec<unknown>,
  what: string,
  usual?: unknown,
): Pick<Hidden, 'description' | 'uses' | 'extent'> => ({
  description: codec.description,
  uses: codec.uses,
  extent: () => {
    const extent = extentOf(codec);
    if (usual !== undefined && !fits(codec.description, usual))
      throw badDescription(`a value for \`${what}\` that its codec can store`, summarize(usual));
    const [need] = extent.needs;
    if (!need) return extent;
    throw badDescription(
      `a plain value in \`${what}\``,
      `\`${need.by}\``,
      'make it a field of the value',
    );
  },
});
