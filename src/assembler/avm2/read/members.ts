// Methods and traits, each of which can hold the other.
import type { MethodInfo } from '../../../abc/declarations.js';
import type { Trait, TraitDefinition } from '../../../abc/traits.js';
import { failAt } from '../../syntax/errors.js';
import type { Reader } from '../../syntax/reader.js';
import { METHOD_FLAGS, TRAIT_WORDS, keysOf } from '../keywords.js';
import { methodIndex, type Draft } from '../link/draft.js';
import type { Pools } from '../pools.js';
import type { Value } from '../print/constants.js';
import { readBody } from './bodies.js';
import { readValue } from './constants.js';
import { eatIndex, readIdentifier, readMultiname, readString } from './names.js';
import { classNamed, readClass, readFunction } from './references.js';

/** A name with one colon after it, where a type might stand. */
const PARAMETER_NAME = /(?:[\p{L}\p{M}\p{N}_$]+|\*|#\d+)[ \t]*:(?!:)/uy;

const hasParameterName = (reader: Reader): boolean => {
  if (reader.next !== '"') return reader.match(PARAMETER_NAME) !== '';
  const start = reader.at;
  reader.string();
  const isName = reader.sees(':');
  reader.at = start;
  return isName;
};

const readSignature = (reader: Reader, { pools, layout }: Draft) => {
  const [names, defaults] = [new Array<number | undefined>(), new Array<Value>()];
  reader.expect('(');
  const parameterTypes = reader.listUntil(')', () => {
    names.push(hasParameterName(reader) ? readIdentifier(reader, pools) : undefined);
    if (names.at(-1) !== undefined) reader.expect(':');
    const type = readMultiname(reader, pools);
    if (reader.eat('=')) defaults.push(readValue(reader, pools, layout.abc));
    else if (defaults.length > 0) reader.fail('"=" and a default, as the parameter before has one');
    return type;
  });
  return {
    returnType: reader.eat(':') ? readMultiname(reader, pools) : 0,
    parameterTypes,
    ...(defaults.length > 0 && { defaults }),
    ...(names.some((name) => name !== undefined) && {
      parameterNames: names.map((name) => name ?? 0),
    }),
  };
};

/** The word by which a trait states its slot or its dispatch id, if it can. */
type IdWord = 'slot' | 'dispatch' | undefined;

const readAssigned = (reader: Reader): number => {
  reader.expect('=');
  return reader.integer();
};

const readId = (word: IdWord, reader: Reader): number => {
  if (word === undefined || !reader.eat(',')) return 0;
  reader.keyword([word], `"${word}"`);
  return readAssigned(reader);
};

/** Takes a signature, flags and any body as the method with an index. It gives the id among the flags, or 0. */
export const readMethod = (
  index: number,
  reader: Reader,
  draft: Draft,
  idWord?: IdWord,
): number => {
  const [place, signature] = [reader.place, readSignature(reader, draft)];
  const flags = {
    needRest: false,
    needArguments: false,
    needActivation: false,
    ignoreRest: false,
    setsDxns: false,
    native: false,
  };
  let [id, name] = [0, 0];
  while (reader.eat(',')) {
    const word = reader.keyword([...METHOD_FLAGS, 'name', ...(idWord ? [idWord] : [])]);
    if (word === 'slot' || word === 'dispatch') id = readAssigned(reader);
    else if (word !== 'name') flags[word] = true;
    else {
      reader.expect('=');
      name = readString(reader, draft.pools);
    }
  }
  const info: MethodInfo = { ...signature, name, ...flags };
  const nested = {
    method: (inner: number) => void readMethod(inner, reader, draft),
    trait: () => readTrait(reader, draft, ['local'], () => undefined).trait,
  };
  const body = reader.sees('{') ? readBody(index, reader, draft, nested) : undefined;
  draft.methods.set(index, { place, info, body });
  return id;
};

/** Takes a method in full, or `= @name`. `old` is the method that stood there. */
export const readMethodUse = (
  old: number | undefined,
  reader: Reader,
  draft: Draft,
  idWord?: IdWord,
): { readonly method: number; readonly id: number } => {
  if (reader.eat('=')) return { method: readFunction(reader, draft), id: readId(idWord, reader) };
  const method = methodIndex(draft, old);
  return { method, id: readMethod(method, reader, draft, idWord) };
};

const readMetadata = (reader: Reader, pools: Pools): number => {
  const start = reader.at;
  const index = eatIndex(reader);
  if (index !== undefined && reader.sees(']')) return index;
  reader.at = start;
  const name = readIdentifier(reader, pools);
  const items = reader.eat('(')
    ? reader.listUntil(')', () => {
        const first = readIdentifier(reader, pools);
        return reader.eat('=')
          ? { key: first, value: readString(reader, pools) }
          : { key: 0, value: first };
      })
    : [];
  return pools.metadata.intern({
    name,
    keys: items.map(({ key }) => key),
    values: items.map(({ value }) => value),
  });
};

const readVariable = (reader: Reader, { pools, layout }: Draft) => {
  const valueType = reader.eat(':') ? readMultiname(reader, pools) : 0;
  const value = reader.eat('=') ? readValue(reader, pools, layout.abc) : undefined;
  // In a trait the index 0 means that there is no value, so `undefined` needs another.
  const valueIndex = value ? value.valueIndex || Number(value.valueKind === 'undefined') : 0;
  return {
    slotId: readId('slot', reader),
    valueType,
    valueIndex,
    ...(valueIndex > 0 && { valueKind: value!.valueKind }),
  };
};

const TYPES = keysOf(TRAIT_WORDS);

/** Finds the method that a trait had before, by its side, kind and name. */
export type OldMember = (
  side: string | undefined,
  type: string,
  name: number,
) => number | undefined;

/** Takes a trait with any lines of metadata before it. It may start with one of `sides`, such as `static`. */
export const readTrait = (
  reader: Reader,
  draft: Draft,
  sides: readonly string[],
  oldMember: OldMember,
): { readonly side: string | undefined; readonly trait: Trait } => {
  const metadata: number[] = [];
  for (; reader.eat('['); reader.nextLine()) {
    metadata.push(readMetadata(reader, draft.pools));
    reader.expect(']');
  }
  const words = new Set<string>();
  for (let word; (word = reader.eatKeyword([...sides, 'override', 'final']));) words.add(word);
  const side = sides.find((word) => words.has(word));
  const word = reader.keyword(Object.values(TRAIT_WORDS));
  const [type, place] = [TYPES.find((type) => TRAIT_WORDS[type] === word)!, reader.place];
  const name = readMultiname(reader, draft.pools);

  const define = (): TraitDefinition => {
    if (type === 'Slot' || type === 'Const') return { type, ...readVariable(reader, draft) };
    if (type === 'Class') {
      const index = reader.eat('=')
        ? readClass(reader, draft)
        : classNamed(name, 1, place, reader, draft);
      return { type, slotId: readId('slot', reader), class: index };
    }
    const { method, id } = readMethodUse(
      oldMember(side, type, name),
      reader,
      draft,
      type === 'Function' ? 'slot' : 'dispatch',
    );
    return type === 'Function' ? { type, slotId: id, method } : { type, dispatchId: id, method };
  };
  if (reader.sees('#') && type === 'Class')
    failAt(reader.place, '"=" before the name of a class that has a number', '"#"');
  const trait = {
    name,
    override: words.has('override'),
    final: words.has('final'),
    definition: define(),
  };
  return { side, trait: metadata.length > 0 ? { ...trait, metadata } : trait };
};
