// Broken files, each with one labelled fault.
export { arbitraryBrokenFile, type BrokenFileOptions } from './broken-file.js';
export { FAULT_KINDS, type BrokenFile, type Fault, type FaultKind } from './model.js';
