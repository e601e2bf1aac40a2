export {
  arbitraryProgram,
  type ArbitraryProgramOptions,
  type Program,
} from './arbitrary-program.js';
export type { ProgramLanguage } from './languages.js';
