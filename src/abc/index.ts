/**
 * ActionScript 3 bytecode: the `abc` of a DoABC or DoABCDefine tag.
 *
 * @module swf-codec/abc
 */

// Model
export { Abc, decodeAbc, encodeAbc } from './abc.js';
export type {
  ClassInfo,
  InstanceInfo,
  MetadataInfo,
  MethodInfo,
  ScriptInfo,
} from './declarations.js';
export type { ExceptionInfo, MethodBody } from './method-body.js';
export type { Multiname, Namespace } from './names.js';
export type { Trait, TraitDefinition } from './traits.js';
export type { AbcVersion } from './versions.js';

// Constants and names
export { listClasses, type ClassSummary, type MemberSummary } from './classes.js';
export { entryAt, intern, type Pool } from './pool.js';
export { qualifiedName } from './qualified-names.js';
export { replaceString, type ReplaceStringOptions } from './replace-string.js';

// Instructions
export { assemble, disassemble, type AssemblyOptions } from './assembly.js';
export { editMethod } from './edit-method.js';
export { DisassembledBody, type Instruction } from './instructions.js';
