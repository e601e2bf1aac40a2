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
export { textField, type TextFieldOptions } from './build/text-field.js';

// Querying
export { framesOf, type Frame } from './query/frames.js';
export { allTags, familyTypes, tagsOfType, type OfType } from './query/tags.js';
export type { Timeline, WalkOptions } from './walk/tags.js';

// Reading one tag at a time
export type { Chunks } from './envelope/arriving.js';
export type { TagInFile } from './reading/model.js';
export { readTags, streamTags } from './reading/tags.js';

// Editing
export { insertAt } from './edit/paths.js';
export {
  editTagAt,
  editTags,
  type Editable,
  type EditableList,
  type Recipe,
} from './edit/recipes.js';
export { filterTags, insertAfter, insertBefore, mapTags, type Edit } from './edit/tags.js';

export * from './characters/index.js';
export * from './scripts/index.js';

// Inspecting
export type { RecordOptions } from './inspect/context.js';
export { describeRecord, recordShow, type DescribeOptions } from './inspect/describe.js';
export { eqOf, movieEq, tagEq } from './inspect/eq.js';
export { readHeader, type MovieHeader } from './inspect/header.js';
export { actionSize, encodedSize, tagSize } from './inspect/size.js';

export { withoutWire } from './without-wire.js';

// Validating
export type { Finding, FindingCode, Severity } from './validate/model.js';
export { validate } from './validate/validate.js';
