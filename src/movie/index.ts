// Building
export { getUrl, push, type Pushable } from './build/actions.js';
export { createMovie } from './build/movie.js';
export { move, place, remove, replace, type Placement } from './build/placement.js';
export { rect, rgb } from './build/records.js';
export {
  doAction,
  exportAssets,
  importAssets,
  initialize,
  showFrame,
  sprite,
  type NamedCharacters,
} from './build/tags.js';

// Querying
export {
  characterByClassName,
  characterByExportName,
  characterById,
  dependenciesOf,
  nextFreeId,
  type Character,
} from './query/characters.js';
export { framesOf, type Frame } from './query/frames.js';
export { allActions, allTags, tagsOfType, type OfType } from './query/tags.js';
export type { Timeline } from './walk/tags.js';

// Editing
export { mapActions } from './edit/actions.js';
export {
  removeUnusedCharacters,
  replaceCharacter,
  type ReferenceOptions,
} from './edit/characters.js';
export { copyCharacter } from './edit/copy.js';
export { insertAt } from './edit/paths.js';
export {
  editTagAt,
  editTags,
  type Editable,
  type EditableList,
  type Recipe,
} from './edit/recipes.js';
export { filterTags, insertAfter, insertBefore, mapTags, type Edit } from './edit/tags.js';

// Inspecting
export { decodeActions, encodeActions } from './inspect/actions.js';
export type { RecordOptions } from './inspect/context.js';
export { describeRecord, recordShow, type DescribeOptions } from './inspect/describe.js';
export { eqOf, movieEq, tagEq } from './inspect/eq.js';
export { readHeader, type MovieHeader } from './inspect/header.js';
export { actionSize, encodedSize, tagSize } from './inspect/size.js';

// Validating
export type { Finding, FindingCode, Severity } from './validate/model.js';
export { validate } from './validate/validate.js';
