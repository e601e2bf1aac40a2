import { targetsOf } from '../../../abc/control-flow.js';
import type { Instruction } from '../../../abc/instructions.js';
import type { ExceptionInfo } from '../../../abc/method-body.js';
import type { Trait } from '../../../abc/traits.js';
import { dialectOf } from '../../../abc/versions.js';
import type { Typed } from '../../../combinators/index.js';
import { failAt, type Place } from '../../syntax/errors.js';
import { eatLabel, failAsTwice, failAsUnknown } from '../../syntax/labels.js';
import { mnemonicKey } from '../../syntax/operands.js';
import type { Reader } from '../../syntax/reader.js';
import { instructionKindsOf, type IndexReader } from '../instructions.js';
import { SIZES } from '../keywords.js';
import { innerFunctions } from '../layout.js';
import { methodIndex, type Draft, type DraftBody, type Named } from '../link/draft.js';
import { readConstant } from './constants.js';
import { eatIndex, readMultiname, readSet } from './names.js';
import { DANGLING, readClass, readFunction } from './references.js';

/**
 * The parsers for the methods and traits inside a body. They are passed in to avoid an import
 * cycle.
 */
export interface Nested {
  /** Takes a signature and a body. */
  readonly method: (index: number) => void;
  /** Takes a trait with any metadata before it. */
  readonly trait: () => Trait;
}

const KEYWORDS = ['handler', 'function', 'namespaces', 'bytes', ...SIZES] as const;

type Handler = ExceptionInfo<string | number>;

const readHandler = (reader: Reader, { pools, layout: { abc } }: Draft): Handler => {
  const [from, to, target] = ['from', 'to', 'catch'].map((word) => {
    reader.keyword([word], `"${word}"`);
    return /^\d/.test(reader.peekWord()) ? reader.integer() : reader.word('a label');
  });
  const hasName = dialectOf(abc.majorVersion, abc.minorVersion) !== 'early';
  const given = { type: 0, name: 0 };
  while (reader.eat(',')) {
    const key = reader.keyword(hasName ? ['type', 'name'] : ['type']);
    reader.expect('=');
    given[key] = readMultiname(reader, pools);
  }
  return {
    from: from!,
    to: to!,
    target: target!,
    exceptionType: given.type,
    ...(hasName && { variableName: given.name }),
  };
};

/** The operands were read by the instruction's own description. */
const isInstruction = (_: Typed): _ is Instruction => true;

/** Takes the block of the method that has an index. */
export const readBody = (
  index: number,
  reader: Reader,
  draft: Draft,
  nested: Nested,
): DraftBody => {
  const { pools, layout } = draft;
  const kinds = instructionKindsOf(layout.abc);
  const [code, places, traits] = [new Array<Instruction>(), new Array<Place>(), new Array<Trait>()];
  const [labels, aliases, inner] = [
    new Set<string>(),
    new Map<string, number>(),
    new Map<string, Named>(),
  ];
  const handlers = new Map<
    string,
    { readonly handler: Handler; readonly place: Place; readonly at: number }
  >();
  const catches: string[] = [];
  const sizes: DraftBody['sizes'] = {};
  let bytes: Uint8Array | undefined;

  const oldInner = new Map(
    Array.from(innerFunctions(index, layout), ([method, name]) => [name, method]),
  );
  const innerIndex = (): Named => {
    const [place, name] = [reader.place, reader.word('the name of a function')];
    return (
      inner.get(name) ??
      inner.set(name, { index: methodIndex(draft, oldInner.get(name)), name, place }).get(name)!
    );
  };
  const readIndex: IndexReader = (operand) => {
    if (operand === 'multiname') return readMultiname(reader, pools, aliases);
    if (operand === 'class') return readClass(reader, draft);
    if (operand === 'method')
      return reader.peekWord() ? innerIndex().index : readFunction(reader, draft);
    // Handlers come after the code in the text. Until they are read, use the name's index in
    // `catches`.
    if (operand === 'exception')
      return reader.sees('#')
        ? DANGLING + eatIndex(reader)!
        : catches.push(reader.word('the name of a handler')) - 1;
    return readConstant(operand, reader, pools, layout.abc);
  };
  const add = (instruction: Typed, place: Place): void => {
    if (isInstruction(instruction)) places[code.push(instruction) - 1] = place;
  };

  const readStatement = (keyword: (typeof KEYWORDS)[number]): void => {
    const { place } = reader;
    if (keyword === 'function') {
      const named = innerIndex();
      if (draft.methods.has(named.index)) failAsTwice(place, 'function', named.name);
      nested.method(named.index);
    } else if (keyword === 'handler') {
      const name = reader.word('a name for the handler');
      if (handlers.has(name)) failAsTwice(place, 'handler', name);
      handlers.set(name, { handler: readHandler(reader, draft), place, at: handlers.size });
    } else if (keyword === 'namespaces') {
      reader.expect('%');
      const name = `%${reader.word('a name for the set')}`;
      if (aliases.has(name)) failAsTwice(place, 'set of namespaces', name);
      reader.expect('=');
      aliases.set(name, readSet(reader, pools, aliases));
    } else if (keyword === 'bytes') bytes = reader.bytes();
    else sizes[keyword] = reader.integer();
  };

  const opening = reader.place;
  reader.block(() => {
    for (
      let [place, name] = [reader.place, eatLabel(reader)];
      name;
      [place, name] = [reader.place, eatLabel(reader)]
    ) {
      if (labels.has(name)) failAsTwice(place, 'label', name);
      labels.add(name);
      places[code.push({ type: 'Label', name }) - 1] = place;
    }
    if (reader.atLineEnd()) return;
    const [place, word] = [reader.place, reader.peekWord()];
    const kind = kinds.byMnemonic.get(mnemonicKey(word));
    if (kind) {
      reader.moveTo(place.at + word.length);
      add({ type: kind.type, ...kind.operands.read(reader, readIndex) }, place);
    } else if (reader.sees('[') || word.toLowerCase() === 'local') traits.push(nested.trait());
    else
      readStatement(
        reader.eatKeyword(KEYWORDS) ??
          reader.fail('an instruction', [
            ...Array.from(kinds.byType.values(), ({ mnemonic }) => mnemonic),
            ...KEYWORDS,
          ]),
      );
  });

  const checkLabel = (label: string | number, place: Place): void => {
    if (typeof label === 'string' && !labels.has(label))
      failAsUnknown(place, 'label', label, labels);
    if (typeof label === 'number' && !bytes) failAt(place, 'a label', `the number ${label}`);
  };
  for (const { handler, place } of handlers.values())
    for (const label of [handler.from, handler.to, handler.target]) checkLabel(label, place);
  const defined = [...inner.values()].filter(({ index }) => draft.methods.has(index));
  for (const { index, name, place } of inner.values()) {
    if (!draft.methods.has(index))
      failAsUnknown(
        place,
        'function',
        name,
        defined.map((other) => other.name),
      );
  }
  if (bytes && code.length > 0) failAt(opening, 'instructions or bytes', 'both');
  const resolved = code.map((instruction, at): Instruction => {
    for (const [, label] of targetsOf(instruction)) checkLabel(label, places[at]!);
    if (instruction.type !== 'NewCatch') return instruction;
    const name = catches[instruction.exception];
    if (name === undefined) return { ...instruction, exception: instruction.exception - DANGLING };
    return {
      ...instruction,
      exception:
        handlers.get(name)?.at ?? failAsUnknown(places[at]!, 'handler', name, handlers.keys()),
    };
  });
  return {
    code: bytes ?? resolved,
    places,
    exceptions: Array.from(handlers.values(), ({ handler }) => handler),
    traits,
    sizes,
  };
};
