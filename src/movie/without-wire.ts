export { withoutWire } from '../combinators/index.js';
