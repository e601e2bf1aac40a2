export { decodeActions, encodeActions } from '../inspect/actions.js';
export { allActions } from './all-actions.js';
export { insertActions, joinActions } from './join.js';
export { mapActions } from './map-actions.js';
export { recoverScripts } from './recover.js';
