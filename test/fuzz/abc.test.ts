import fc from 'fast-check';
import { encodeMovie, validate } from 'swf-codec';
import { decodeAbc, disassemble, listClasses } from 'swf-codec/abc';
import { arbitraryMovie } from 'swf-codec/fuzz';
import { describe, expect, it } from 'vitest';
import { right } from '../support/index.js';
import { ofType, recordsIn, smallest } from './support.js';

const POOLS = ['ints', 'uints', 'doubles', 'strings', 'namespaces', 'namespaceSets', 'multinames'];

const withCode = (options) =>
  arbitraryMovie({
    versions: [10],
    compression: ['none'],
    tags: ['FileAttributes', 'ShowFrame', 'DoABC'],
    maxTags: 1,
    ...options,
  }).filter(({ tags }) => tags.some(({ type }) => type === 'DoABC'));

const blocksOf = ({ tags }) => tags.flatMap(({ abc }) => (abc ? [right(decodeAbc(abc))] : []));
const listingsOf = (abc) => abc.bodies.map((body) => right(disassemble(abc)(body)));
const codeOf = (abc) => listingsOf(abc).flatMap(({ code }) => code);
const traitsOf = ({ instances, classes, scripts, bodies }) =>
  [...instances, ...classes, ...scripts, ...bodies].flatMap(({ traits }) => traits);
const definitionsOf = (abc) => traitsOf(abc).map(({ definition }) => definition);
const multinamesOf = (abc) => abc.multinames.entries;
const typesOf = (records) => new Set(records.map(({ type }) => type));

/** Each index in a block with its table, and whether it may be 0 for "any" or "none". */
const indexesIn = (abc) => {
  const found = [];
  const add = (table, indexes, mayBeZero = false) => {
    for (const index of [indexes].flat()) {
      if (index !== undefined && !(mayBeZero && index === 0)) found.push([table, index]);
    }
  };
  const addValue = ({ valueKind, valueIndex }) => {
    if ([undefined, 'true', 'false', 'null', 'undefined'].includes(valueKind)) return;
    add(POOLS.includes(`${valueKind}s`) ? `${valueKind}s` : 'namespaces', valueIndex);
  };
  for (const { name } of abc.namespaces.entries) add('strings', name);
  add('namespaces', abc.namespaceSets.entries.flat());
  for (const { name, namespace, namespaceSet, base, parameters = [] } of multinamesOf(abc)) {
    add('strings', name);
    add('namespaces', namespace);
    add('namespaceSets', namespaceSet);
    add('multinames', [base, ...parameters]);
  }
  for (const { name, returnType, parameterTypes, parameterNames, defaults = [] } of abc.methods) {
    add('strings', [name, ...(parameterNames ?? [])], true);
    add('multinames', [returnType, ...parameterTypes], true);
    defaults.forEach(addValue);
  }
  for (const { name, keys, values } of abc.metadata) {
    add('strings', [name, ...values]);
    add('strings', keys, true);
  }
  for (const instance of abc.instances) {
    add('multinames', [instance.name, ...instance.interfaces]);
    add('multinames', instance.superName, instance.interface);
    add('namespaces', instance.protectedNamespace);
  }
  for (const { initializer } of [...abc.instances, ...abc.classes, ...abc.scripts]) {
    add('methods', initializer);
  }
  for (const { name, metadata, definition } of traitsOf(abc)) {
    add('multinames', name);
    add('metadata', metadata);
    add('multinames', definition.valueType, true);
    add('methods', definition.method);
    add('classes', definition.class);
    addValue(definition);
  }
  for (const { method, code, exceptions } of listingsOf(abc)) {
    add('methods', method);
    for (const one of exceptions) add('multinames', [one.exceptionType, one.variableName], true);
    for (const instruction of code) {
      for (const table of [...POOLS, 'methods']) add(table, instruction[table.slice(0, -1)]);
      add('classes', instruction.class);
    }
  }
  return found;
};

describe('generated ActionScript 3', () => {
  const blocks = fc.sample(withCode(), 200).flatMap(blocksOf);

  it('uses at least 140 opcodes', () => {
    const types = typesOf(blocks.flatMap(codeOf));
    types.delete('Label');
    expect(types.size).toBeGreaterThanOrEqual(140);
  });

  it('has only indexes that refer to something', () => {
    const dangling = blocks.flatMap((abc) =>
      indexesIn(abc).filter(([table, index]) =>
        POOLS.includes(table) ? !(index - 1 in abc[table].entries) : !(index in abc[table]),
      ),
    );
    expect(dangling).toEqual([]);
  });

  it('has every kind of multiname and namespace', () => {
    expect(typesOf(blocks.flatMap(multinamesOf)).size).toBe(11);
    const namespaces = blocks.flatMap((abc) => abc.namespaces.entries);
    expect(new Set(namespaces.map(({ kind }) => kind)).size).toBe(7);
  });

  it('has metadata, optional parameters, interfaces and handlers', () => {
    const records = recordsIn(blocks);
    for (const key of ['keys', 'defaults', 'parameterNames', 'interfaces', 'exceptions']) {
      expect(
        records.some((record) => record[key]?.length > 0),
        key,
      ).toBe(true);
    }
  });

  it('has empty pools and Function traits only if disputed forms are asked for', () => {
    const hasEmptyPool = (abc) => POOLS.some((pool) => abc[pool].entries.length === 0);
    const disputed = fc.sample(withCode({ disputed: true }), 80).flatMap(blocksOf);
    const usualTraits = ['Slot', 'Const', 'Method', 'Getter', 'Setter', 'Class'];
    expect([blocks.some(hasEmptyPool), disputed.some(hasEmptyPool)]).toEqual([false, true]);
    expect(typesOf(blocks.flatMap(definitionsOf))).toEqual(new Set(usualTraits));
    expect(typesOf(disputed.flatMap(definitionsOf))).toEqual(new Set([...usualTraits, 'Function']));
  });

  it.each([
    ['LookupSwitch', codeOf],
    ['NewCatch', codeOf],
    ['RTQNameLA', multinamesOf],
    ['Setter', definitionsOf],
    ['Class', definitionsOf],
  ])('shrinks a movie with %s to under 150 bytes', (type, recordsOf) => {
    const wanted = (movie) => typesOf(blocksOf(movie).flatMap(recordsOf)).has(type);
    const movie = smallest(withCode(), wanted, { seed: 1 });
    expect(right(encodeMovie(movie)).length).toBeLessThan(150);
  });
});

describe('the classes that tags name', () => {
  const BASES = {
    DefineSprite: 'flash.display.MovieClip',
    DefineSound: 'flash.media.Sound',
    DefineBinaryData: 'flash.utils.ByteArray',
    DefineBitsLossless: 'flash.display.BitmapData',
  };
  const tags = ['FileAttributes', 'ShowFrame', 'SymbolClass', 'StartSound2', ...Object.keys(BASES)];
  const movies = fc.sample(arbitraryMovie({ versions: [10], tags, maxTags: 5 }), 80);
  const symbolsOf = (movie) => ofType(movie, 'SymbolClass').flatMap(({ symbols }) => symbols);
  const typeOf = (movie, id) => movie.tags.find((tag) => tag.id === id)?.type;

  it('are defined once, and extend the class that suits their character', () => {
    for (const movie of movies) {
      expect(validate(movie)).toEqual([]);
      const classes = blocksOf(movie).flatMap(listClasses);
      const symbols = symbolsOf(movie);
      expect(new Set(symbols.map(({ id }) => id)).size).toBe(symbols.length);
      for (const { id, name } of symbols) {
        const bases = classes.filter((one) => one.name === name).map((one) => one.superName);
        expect(bases).toEqual([BASES[id === 0 ? 'DefineSprite' : typeOf(movie, id)]]);
      }
    }
  });

  it('include a document class, which is bound in the first frame', () => {
    const bindsMain = ({ symbols }) => symbols?.some(({ id }) => id === 0);
    const documented = movies.filter((movie) => movie.tags.some(bindsMain));
    expect(documented).not.toEqual([]);
    for (const movie of documented) {
      const firstEnd = movie.tags.findIndex(({ type }) => type === 'ShowFrame');
      expect(movie.tags.findIndex(bindsMain)).toBeLessThan(firstEnd);
    }
  });

  it('are bound to a sound where StartSound2 names them', () => {
    const started = movies.flatMap((movie) =>
      ofType(movie, 'StartSound2').map(({ className }) =>
        typeOf(movie, symbolsOf(movie).find(({ name }) => name === className)?.id),
      ),
    );
    expect(new Set(started)).toEqual(new Set(['DefineSound']));
  });
});
