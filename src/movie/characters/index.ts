export {
  characterByClassName,
  characterByExportName,
  characterById,
  dependenciesOf,
  nextFreeId,
  type Character,
} from '../query/characters.js';
export {
  removeUnusedCharacters,
  replaceCharacter,
  type ReferenceOptions,
} from '../edit/characters.js';
export { copyCharacter } from '../edit/copy.js';
