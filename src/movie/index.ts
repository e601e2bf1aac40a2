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
  type Assets,
} from './build/tags.js';

// Inspecting
export { decodeActions, encodeActions } from './inspect/actions.js';
export type { RecordOptions } from './inspect/context.js';

// Validating
export type { Finding, FindingCode, Severity } from './validate/model.js';
export { validate } from './validate/validate.js';
