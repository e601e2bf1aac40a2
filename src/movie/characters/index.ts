export { copyCharacter, copyCharacters } from './copying/copy.js';
export { mergeMovies, type MergeOptions } from './copying/merge.js';
export {
  characterByClassName,
  characterByExportName,
  characterById,
  dependenciesOf,
  nextFreeId,
  type Character,
} from './queries.js';
export { removeUnusedCharacters, type ReferenceOptions } from './remove.js';
export { replaceCharacter } from './replace.js';
export { changeVersion, type VersionOptions } from './version.js';
