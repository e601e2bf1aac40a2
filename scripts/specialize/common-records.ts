import { Abc } from '../../src/abc/abc.js';
import type { Codec } from '../../src/combinators/index.js';
import { standardTagSet } from '../../src/tags/tag-set.js';

// prettier-ignore
const COMMON = [
  'ShowFrame', 'PlaceObject2', 'PlaceObject3', 'RemoveObject2',
  'DefineShape', 'DefineShape2', 'DefineShape3', 'DefineShape4', 'DefineFont3', 'DefineText',
  'Stop', 'Push', 'Jump', 'StoreRegister', 'DefineFunction2',
];

/** The codecs whose records come by the thousand. Each costs some of the browser bundle's size. */
export const commonCodecs: readonly Codec<unknown>[] = [
  ...[...standardTagSet.tags, ...standardTagSet.actions].filter(({ type }) =>
    COMMON.includes(type),
  ),
  Abc,
];
