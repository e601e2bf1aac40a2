import { referencesOf, type Codec } from '../model/codec.js';
import { dependency, type Context, type Dependency } from '../model/dependency.js';
import { eitherOf, type Need } from '../model/extent.js';
import { recursionGuard } from '../model/fold.js';
import { slotOf } from '../model/scope.js';
import { closed } from '../runtime/choices.js';
import { asCodec, define, extentOf, wrap, writerOf } from '../runtime/define.js';
import { NO_OUTER_FIELDS } from './recursion.js';

/** Declares a context. Contexts are told apart by name, so give yours a prefix. */
export const context = <A>(name: string, fallback: A): Context<A> => {
  const slot = slotOf(`@${name}`);
  return { name, fallback, slot, uses: [], get: (scope) => (scope[slot] as A) ?? fallback };
};

const needsOfSupply = recursionGuard((): readonly Need[] => []);

/** Hands a value down to every codec inside. */
export const provide = <C, A>(target: Context<C>, value: NoInfer<C>, codec: Codec<A>): Codec<A> => {
  codec = asCodec(codec);
  const { slot } = target;
  return wrap(codec, {
    description: { kind: 'provided', slot, value, inner: codec.description },
    extent: () => {
      const extent = extentOf(codec);
      const places = extent.supplied.filter(({ name }) => name === target.name);
      if (places.length === 0) return extent;
      const supply = value as () => Codec<unknown>;
      const needs = needsOfSupply(supply, () => extentOf(closed(supply(), NO_OUTER_FIELDS)).needs);
      const unmet = needs.filter(({ scope }) =>
        places.some(({ inside }) => !inside.includes(scope)),
      );
      const supplied = extent.supplied.filter((place) => !places.includes(place));
      return { ...extent, needs: [...extent.needs, ...unmet], supplied };
    },
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        const { bound } = reader;
        reader.bind(slot, value);
        const result = read(reader);
        reader.unbind(bound);
        return result;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, written, choice) => {
        const { bound } = writer;
        writer.bind(slot, value);
        write(writer, written, choice);
        writer.unbind(bound);
      };
    },
  });
};

/** One of two layouts of the same type, by a context or an earlier field. */
export const ifElse = <A>(
  source: string | Dependency<boolean>,
  yes: Codec<A>,
  no: Codec<A>,
): Codec<A> => {
  [yes, no] = [asCodec(yes), asCodec(no)];
  const condition = dependency(source);
  return define({
    description: { kind: 'ifElse', condition, yes: yes.description, no: no.description },
    choice:
      yes.choice && no.choice
        ? { kind: 'ifElse', condition, yes: yes.choice, no: no.choice }
        : (yes.choice ?? no.choice),
    uses: [...referencesOf(source), ...yes.uses, ...no.uses],
    extent: () => eitherOf(extentOf(yes), extentOf(no)),
    reader: (compiler) => {
      const [readYes, readNo] = [compiler.read(yes), compiler.read(no)];
      return (reader) => (condition.get(reader.scope) ? readYes(reader) : readNo(reader));
    },
    writer: () => {
      const [writeYes, writeNo] = [writerOf(yes), writerOf(no)];
      return (writer, value, choice) =>
        (condition.get(writer.scope) ? writeYes : writeNo)(writer, value, choice);
    },
  });
};
