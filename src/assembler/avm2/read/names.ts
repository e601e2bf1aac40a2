import type { Multiname, Namespace } from '../../../abc/names.js';
import { textCoder } from '../../../combinators/internal.js';
import { excerpt, failAt } from '../../syntax/errors.js';
import { failAsUnknown } from '../../syntax/labels.js';
import type { Reader } from '../../syntax/reader.js';
import { NAMESPACE_WORDS, keysOf } from '../keywords.js';
import type { Pools } from '../pools.js';

/** The sets of namespaces that a body has named so far. */
export type Aliases = ReadonlyMap<string, number>;

const NO_ALIASES: Aliases = new Map();
/**
 * `private("A")#9` is the ninth private namespace named A, so all nine are made. This limits that
 * number.
 */
const MOST_NAMESPACES = 2 ** 18;

/** Takes `#7`, an index that is kept as it is. */
export const eatIndex = (reader: Reader): number | undefined =>
  reader.eat('#') ? reader.integer() : undefined;

/** Takes a string that a block can hold. */
const readText = (reader: Reader): string => {
  const [place, text] = [reader.place, reader.string()];
  const encoded = /\p{Surrogate}/u.test(text) ? textCoder('utf-8')!.encode(text) : undefined;
  if (encoded === undefined || encoded instanceof Uint8Array) return text;
  return failAt(
    place,
    'characters, and bytes that are none in UTF-8',
    excerpt(encoded.unencodable),
  );
};

const eatNoString = (reader: Reader): number | undefined =>
  reader.eat('*') ? 0 : eatIndex(reader);

/** Takes a string in quotes, or `*` for none, and gives its index. */
export const readString = (reader: Reader, { strings }: Pools): number =>
  eatNoString(reader) ?? strings.intern(readText(reader));

/** The same for a name, which needs no quotes. */
export const readIdentifier = (reader: Reader, pools: Pools): number =>
  reader.peekWord()
    ? pools.strings.intern(reader.word('a name'))
    : '"*#'.includes(reader.next ?? '\n')
      ? readString(reader, pools)
      : reader.fail('a name');

const packageNamed = (name: string, { namespaces, strings }: Pools): number =>
  namespaces.intern({ kind: 'package', name: strings.intern(name) });

const privateNamespace = (
  name: number,
  reader: Reader,
  { namespaces, privates }: Pools,
): number => {
  const same = privates.get(name) ?? privates.set(name, []).get(name)!;
  const most = same.length + Math.max(MOST_NAMESPACES - namespaces.entries.length, 1);
  const ordinal = reader.eat('#') ? reader.integer(1, most) : 1;
  while (same.length < ordinal) same.push(namespaces.intern({ kind: 'private', name }));
  return same[ordinal - 1]!;
};

const KINDS = new Map(
  keysOf(NAMESPACE_WORDS).map((kind) => [NAMESPACE_WORDS[kind].toLowerCase(), kind]),
);

/** The kind of namespace that a word stands for. */
const kindOf = (word: string): Namespace['kind'] | undefined =>
  KINDS.get(word.toLowerCase()) ?? (/^kind\d{1,3}$/.test(word) ? Number(word.slice(4)) : undefined);

/** Takes a namespace in its full form, such as `private("A")`, if one comes next. */
export const eatFullNamespace = (reader: Reader, pools: Pools): number | undefined => {
  const [start, kind] = [reader.at, kindOf(reader.peekWord())];
  // A space sets a method's parameters off from a name such as `namespace`.
  if (kind === undefined || reader.source.text[start + reader.peekWord().length] !== '(')
    return undefined;
  reader.wordBefore('(');
  const name = reader.sees(')') ? 0 : readString(reader, pools);
  reader.expect(')');
  return kind === 'private'
    ? privateNamespace(name, reader, pools)
    : pools.namespaces.intern({ kind, name });
};

/** Takes a namespace in any form. */
export const readNamespace = (reader: Reader, pools: Pools): number => {
  const found = eatNoString(reader) ?? eatFullNamespace(reader, pools);
  if (found !== undefined) return found;
  const word = reader.word('a namespace');
  return packageNamed(word === 'public' ? '' : word, pools);
};

/** Takes a set of namespaces in square brackets, or the name that the body has given one. */
export const readSet = (reader: Reader, pools: Pools, aliases: Aliases = NO_ALIASES): number => {
  const { place } = reader;
  if (!reader.eat('%')) {
    reader.expect('[');
    return pools.namespaceSets.intern(reader.listUntil(']', () => readNamespace(reader, pools)));
  }
  const index = eatIndex(reader);
  if (index !== undefined) return index;
  const name = `%${reader.word('the name of a set')}`;
  return aliases.get(name) ?? failAsUnknown(place, 'set of namespaces', name, aliases.keys());
};

/** Whether what comes next is a namespace with `::` after it, where it might be a bare name. */
const STARTS_SCOPE =
  /(?:[\p{L}\p{M}\p{N}_$.+-]+(?=\()|(?:[\p{L}\p{M}\p{N}_$.+-]+|\*|#\d+)(?=[ \t]*::))/uy;

const readPlain = (reader: Reader, pools: Pools, aliases: Aliases): Multiname | number => {
  const a = reader.eat('@') ? 'A' : '';
  const local = (): number | undefined => {
    reader.expect('::');
    return reader.eat('?') ? undefined : readIdentifier(reader, pools);
  };
  if (reader.eat('?')) {
    const name = local();
    return name === undefined ? { type: `RTQNameL${a}` } : { type: `RTQName${a}`, name };
  }
  if (reader.sees('[') || reader.sees('%')) {
    const [namespaceSet, name] = [readSet(reader, pools, aliases), local()];
    return name === undefined
      ? { type: `MultinameL${a}`, namespaceSet }
      : { type: `Multiname${a}`, name, namespaceSet };
  }
  const start = reader.match(STARTS_SCOPE);
  const isCall = reader.source.text[reader.at + start.length] === '(';
  if (start && (!isCall || kindOf(start) !== undefined)) {
    const [namespace, place] = [readNamespace(reader, pools), reader.place];
    const name = local() ?? failAt(place, 'a name after a single namespace', '"?"');
    return { type: `QName${a}`, namespace, name };
  }
  const index = a ? undefined : eatNoString(reader);
  if (index !== undefined) return index;
  // `flash.display.Sprite` is how ActionScript writes `flash.display::Sprite`.
  const isQuoted = reader.next === '"';
  const text = isQuoted ? readText(reader) : reader.word('a name');
  const dot = isQuoted ? -1 : text.lastIndexOf('.');
  return {
    type: `QName${a}`,
    namespace: packageNamed(text.slice(0, Math.max(dot, 0)), pools),
    name: pools.strings.intern(text.slice(dot + 1)),
  };
};

/** Takes a name in any form, and gives its index. */
export const readMultiname = (
  reader: Reader,
  pools: Pools,
  aliases: Aliases = NO_ALIASES,
): number => {
  const plain = readPlain(reader, pools, aliases);
  let index = typeof plain === 'number' ? plain : pools.multinames.intern(plain);
  while (reader.eat('<')) {
    const parameters = reader.listUntil('>', () => readMultiname(reader, pools, aliases));
    index = pools.multinames.intern({ type: 'TypeName', base: index, parameters });
  }
  return index;
};
