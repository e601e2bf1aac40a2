/**
 * AVM1 and ActionScript 3 bytecode as text, in both directions.
 *
 * @module swf-codec/assembler
 */

export * from './code.js';
export type { TextError } from './syntax/errors.js';
export { replaceStringEverywhere, type MovieEdit, type MovieOptions } from './movie/blocks.js';
export {
  findMethod,
  replaceMethodText,
  type FoundMethod,
  type MethodOptions,
} from './movie/methods.js';
export { replaceScripts, type ScriptText } from './movie/replace.js';
export { scriptsOf, type MovieScript } from './movie/scripts.js';
