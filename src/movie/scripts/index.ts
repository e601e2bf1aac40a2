export { mapActions } from '../edit/actions.js';
export { decodeActions, encodeActions } from '../inspect/actions.js';
export { allActions } from './all-actions.js';
