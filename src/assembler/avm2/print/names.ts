import type { Abc } from '../../../abc/abc.js';
import type { Multiname } from '../../../abc/names.js';
import { nameText, stringText } from '../../syntax/literals.js';
import { NAMESPACE_WORDS } from '../keywords.js';
import { MOST_NAME_PARTS, poolsOf, type Pools } from '../pools.js';

/** Gives the text of a set of namespaces. A body gives names to its sets, which are long and recur. */
export type SetWriter = (set: number) => string;

/** The text of each name in a block. */
export interface Names {
  readonly pools: Pools;
  /** In quotes, or `*` for index 0. */
  readonly string: (index: number) => string;
  /** Bare if it can be. */
  readonly identifier: (index: number) => string;
  /** In full, such as `package("flash.display")`. */
  readonly namespace: (index: number) => string;
  readonly set: SetWriter;
  readonly multiname: (index: number, set?: SetWriter) => string;
  /** The name of a class, which tells it from any other of that name. */
  readonly className: (index: number) => string;
}

/** An index that refers to nothing. */
export const dangling = (index: number): string => `#${index}`;

const PACKAGE = /^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*$/;

const remembering = (compute: (index: number) => string): ((index: number) => string) => {
  const texts = new Map<number, string>();
  return (index) => texts.get(index) ?? texts.set(index, compute(index)).get(index)!;
};

const ordinal = (number: number): string => (number > 1 ? `#${number}` : '');

/** Makes the look-up of a block's names. */
export const namesOf = (abc: Abc, pools: Pools = poolsOf(abc)): Names => {
  const { strings, namespaces, namespaceSets, multinames } = pools;
  const stringAs = (write: (text: string) => string) =>
    remembering((index) => {
      const text = strings.at(index);
      return text !== undefined ? write(text) : index === 0 ? '*' : dangling(index);
    });
  const [string, identifier] = [stringAs(stringText), stringAs(nameText)];

  const ordinals = new Map(
    [...pools.privates.values()].flatMap((same) =>
      same.map((index, at) => [index, at + 1] as const),
    ),
  );
  const namespace = remembering((index) => {
    const entry = namespaces.at(index);
    if (entry === undefined) return index === 0 ? '*' : dangling(index);
    const word = typeof entry.kind === 'number' ? `kind${entry.kind}` : NAMESPACE_WORDS[entry.kind];
    return `${word}(${entry.name === 0 ? '' : string(entry.name)})${ordinal(ordinals.get(index) ?? 1)}`;
  });
  const brief = remembering((index) => {
    const entry = namespaces.at(index);
    const name = entry?.kind === 'package' ? strings.at(entry.name) : undefined;
    if (name === '') return 'public';
    return name !== undefined && name !== 'public' && name.length < 1000 && PACKAGE.test(name)
      ? name
      : namespace(index);
  });
  const set = remembering((index) => {
    const members = namespaceSets.at(index);
    return members ? `[${members.map(brief).join(', ')}]` : `%${dangling(index)}`;
  });

  const plain = (name: Exclude<Multiname, { type: 'TypeName' }>, setText: SetWriter): string => {
    const local = 'name' in name ? identifier(name.name) : '?';
    const scope =
      'namespace' in name
        ? brief(name.namespace)
        : 'namespaceSet' in name
          ? setText(name.namespaceSet)
          : '?';
    const isBare = scope === 'public' && /^[^*#]/.test(local);
    return `${name.type.endsWith('A') ? '@' : ''}${isBare ? '' : `${scope}::`}${local}`;
  };
  const whole = (index: number, setText: SetWriter): string => {
    let partsLeft = MOST_NAME_PARTS;
    const textOf = (at: number): string => {
      const name = multinames.at(at);
      if (name === undefined) return at === 0 ? '*' : dangling(at);
      if (name.type !== 'TypeName') return plain(name, setText);
      if ((partsLeft -= name.parameters.length + 1) < 0) return '';
      return `${textOf(name.base)}<${name.parameters.map(textOf).join(', ')}>`;
    };
    const text = textOf(index);
    return partsLeft < 0 ? dangling(index) : text;
  };
  const inFull = remembering((index) => whole(index, set));
  const multiname: Names['multiname'] = (index, setText) =>
    setText && multinames.at(index)?.type !== 'QName' ? whole(index, setText) : inFull(index);

  const seen = new Map<number, number>();
  const classOrdinals = abc.instances.map(({ name }) => {
    const first = multinames.first(name);
    return seen.set(first, (seen.get(first) ?? 0) + 1).get(first)!;
  });
  const className = (index: number): string => {
    const instance = abc.instances[index];
    return instance
      ? multiname(instance.name) + ordinal(classOrdinals[index]!)
      : `#${dangling(index)}`;
  };
  return { pools, string, identifier, namespace, set, multiname, className };
};
