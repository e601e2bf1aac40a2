/** The machines that a program can be compiled for: AVM1 runs ActionScript 2, and AVM2 runs 3. */
export const PROGRAM_LANGUAGES = ['avm1', 'avm2'] as const;

/** The bytecode of a program: `avm1` for ActionScript 2, `avm2` for ActionScript 3. */
export type ProgramLanguage = 'avm1' | 'avm2';
