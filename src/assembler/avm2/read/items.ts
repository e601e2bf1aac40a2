import type { Abc } from '../../../abc/abc.js';
import type { ClassInfo } from '../../../abc/declarations.js';
import type { Trait } from '../../../abc/traits.js';
import { dialectOf } from '../../../abc/versions.js';
import { failAt, type Place } from '../../syntax/errors.js';
import { failAsTwice } from '../../syntax/labels.js';
import type { Reader } from '../../syntax/reader.js';
import { CLASS_FLAGS } from '../keywords.js';
import { isInline } from '../layout.js';
import { scriptKey, type Draft } from '../link/draft.js';
import { readMethod, readMethodUse, readTrait, type OldMember } from './members.js';
import { readMultiname, readNamespace } from './names.js';
import { readClassName, readFunction } from './references.js';

const STATIC = 'static';

const oldMembersOf = (
  sides: readonly (ClassInfo | undefined)[],
  { pools, layout }: Draft,
): OldMember => {
  const methods = new Map<string, number>();
  sides.forEach((side, at) => {
    const add = (type: string, name: number, method: number): unknown =>
      isInline(method, layout) &&
      methods.set(`${at > 0} ${type} ${pools.multinames.first(name)}`, method);
    if (side) add('initializer', 0, side.initializer);
    for (const { name, definition } of side?.traits ?? [])
      if ('method' in definition) add(definition.type, name, definition.method);
  });
  return (side, type, name) => methods.get(`${side === STATIC} ${type} ${name}`);
};

interface Side {
  initializer?: number;
  readonly traits: Trait[];
}

/** Reads the members between the braces of a class or script. `other` may claim each line first. */
const readSides = (
  word: 'constructor' | 'initializer',
  old: OldMember,
  reader: Reader,
  draft: Draft,
  other = (): boolean => false,
): readonly ClassInfo[] => {
  const [opening, words] = [reader.place, word === 'constructor' ? [STATIC] : []];
  const sides = [undefined, ...words].map((): Side => ({ traits: [] }));
  reader.block(() => {
    if (other()) return;
    const { place } = reader;
    const side = reader.eatKeyword(words);
    if (reader.eatKeyword([word])) {
      const own = sides[side ? 1 : 0]!;
      if (own.initializer !== undefined) failAsTwice(place, 'method', word);
      own.initializer = readMethodUse(old(side, 'initializer', 0), reader, draft).method;
    } else {
      reader.at = place.at;
      const read = readTrait(reader, draft, words, old);
      sides[read.side ? 1 : 0]!.traits.push(read.trait);
    }
  });
  return sides.map(({ initializer, traits }, at) => {
    const missing = `${at > 0 ? 'static ' : ''}${word}`;
    return {
      initializer:
        initializer ?? failAt(opening, `a ${missing}`, 'none', `this block has no ${missing}`),
      traits,
    };
  });
};

const readClassItem = (reader: Reader, draft: Draft): void => {
  const { pools, layout } = draft;
  const [place, { name, index }] = [reader.place, readClassName(reader, draft)];
  if (draft.classes.has(index))
    failAsTwice(place, 'class', place.source.text.slice(place.at, reader.at).trim());
  const superName = reader.eatKeyword(['extends']) ? readMultiname(reader, pools) : 0;
  const flags = { nonNullable: false, interface: false, final: false, sealed: false };
  const protection: { protectedNamespace?: number } = {};
  while (reader.eat(',')) {
    const word = reader.keyword([...CLASS_FLAGS, 'protected']);
    if (word !== 'protected') flags[word] = true;
    else {
      reader.expect('=');
      protection.protectedNamespace = readNamespace(reader, pools);
    }
  }
  const interfaces: number[] = [];
  const eatInterface = (): boolean =>
    !!reader.eatKeyword(['implements']) && interfaces.push(readMultiname(reader, pools)) > 0;
  const old = oldMembersOf([layout.abc.instances[index], layout.abc.classes[index]], draft);
  const [own, statics] = readSides('constructor', old, reader, draft, eatInterface);
  draft.classes.set(index, {
    instance: { name, superName, ...flags, ...protection, interfaces, ...own! },
    statics: statics!,
  });
};

/**
 * A script is matched to its old self by its first trait. That follows the initializer in the text,
 * so the parser looks ahead for this pattern.
 */
const FIRST_TRAIT =
  /^(?:(?:override|final)\s+)*(?:var|const|method|getter|setter|function|class)\s/i;

const peekScriptKey = (reader: Reader, draft: Draft): number => {
  const start = reader.at;
  let [depth, key] = [0, scriptKey([], draft.pools)];
  do {
    const line = reader.match(/[^\r\n]*/y);
    const lead = depth === 1 ? FIRST_TRAIT.exec(line)?.[0] : undefined;
    if (lead) {
      reader.moveTo(reader.at + lead.length);
      key = readMultiname(reader, draft.pools);
      break;
    }
    for (const [mark] of line.matchAll(/"(?:[^"\\]|\\.)*"?|;.*|[{}]/g))
      depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
    reader.moveTo(reader.at + line.length);
  } while (depth > 0 && reader.nextLine());
  reader.at = start;
  return key;
};

const readScriptItem = (place: Place, reader: Reader, draft: Draft): void => {
  const isMain = reader.eatKeyword(['main']) !== undefined;
  if (isMain && draft.mainScript !== undefined) failAsTwice(place, 'script', 'main');
  const index = draft.oldScripts.get(peekScriptKey(reader, draft))?.pop() ?? draft.counts.script++;
  const [script] = readSides(
    'initializer',
    oldMembersOf([draft.layout.abc.scripts[index]], draft),
    reader,
    draft,
  );
  draft.scripts.set(index, script!);
  if (isMain) draft.mainScript = index;
};

/** Takes the classes, scripts and functions of a text. */
export const readItems = (reader: Reader, draft: Draft): void => {
  while (reader.nextLine()) {
    const [place, word] = [reader.place, reader.keyword(['class', 'script', 'function'])];
    if (word === 'class') readClassItem(reader, draft);
    else if (word === 'script') readScriptItem(place, reader, draft);
    else {
      const name = reader.place;
      if (!reader.sees('@')) reader.fail('the name of a function, such as @f1');
      const index = readFunction(reader, draft);
      if (draft.methods.has(index))
        failAsTwice(name, 'function', name.source.text.slice(name.at, reader.at).trim());
      readMethod(index, reader, draft);
    }
    reader.endLine();
  }
};

const NO_ENTRIES = { entries: [] };

/** Takes any `version` line at the start of a text, and gives an empty block of that version, or else of 46.16. */
export const readVersion = (reader: Reader): { readonly empty: Abc; readonly place?: Place } => {
  reader.nextLine();
  const place = reader.eatKeyword(['version']) && reader.place;
  const [, major = 46, minor = 16] = place
    ? (/^(\d{1,4})\.(\d{1,4})$/.exec(reader.peekWord()) ?? reader.fail('a version such as 46.16'))
    : [];
  const [majorVersion, minorVersion] = [Number(major), Number(minor)];
  const dialect = dialectOf(majorVersion, minorVersion);
  if (place) reader.word('a version');
  const hasFloat4s = place && dialect === 'float' && reader.eat(',') && reader.keyword(['float4']);
  if (place) reader.endLine();
  const empty: Abc = {
    ...{ minorVersion, majorVersion, ints: NO_ENTRIES, uints: NO_ENTRIES, doubles: NO_ENTRIES },
    ...(dialect === 'decimal' && { decimals: NO_ENTRIES }),
    ...(dialect === 'float' && { floats: NO_ENTRIES }),
    ...(hasFloat4s && { float4s: NO_ENTRIES }),
    ...{
      strings: NO_ENTRIES,
      namespaces: NO_ENTRIES,
      namespaceSets: NO_ENTRIES,
      multinames: NO_ENTRIES,
    },
    ...{ methods: [], metadata: [], instances: [], classes: [], scripts: [], bodies: [] },
  };
  return { empty, place };
};
