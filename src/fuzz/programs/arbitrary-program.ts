import type { Arbitrary } from 'fast-check';
import { encodeAbc } from '../../abc/abc.js';
import { createMovie } from '../../movie/build/movie.js';
import { showFrame } from '../../movie/build/tags.js';
import type { Movie } from '../../movie/model.js';
import { orThrow } from '../../movie/or-throw.js';
import type { Tag } from '../../tags/model.js';
import { DeadEnd, drawn } from '../draws/arbitrary.js';
import { compileToActions } from './avm1/compile.js';
import { compileToAbc } from './avm2/compile.js';
import { CLASS_NAME } from './avm2/expressions.js';
import { drawProgram } from './draw/program.js';
import { evaluate } from './evaluate.js';
import { PROGRAM_LANGUAGES, type ProgramLanguage } from './languages.js';
import { classSource, frameScriptSource } from './source.js';
import { binary, literal, type Block, type ProgramTree } from './tree.js';

/** A movie whose script ends, and what it must trace. */
export interface Program {
  /** The kind of bytecode that its script is in. */
  readonly language: ProgramLanguage;
  /** The program as ActionScript 2 or 3. */
  readonly source: string;
  /** The lines that the first frame traces. The last is `done`, and none holds a line break. */
  readonly trace: readonly string[];
  /** A movie of one frame, not compressed. */
  readonly movie: Movie;
}

/** Which programs to make. */
export interface ArbitraryProgramOptions {
  /** The languages to draw from: both by default. A program shrinks towards the first. */
  readonly languages?: readonly ProgramLanguage[];
}

/** Short enough to read, and for AVM1's jumps of 16 bits and its 255 registers. */
const MAX_SOURCE_LENGTH = 5000;

/** Players report an uncaught error each in their own way, so the program reports it itself. */
const reportingErrors = (body: Block): Block => {
  const value = binary(literal('caught '), '+', { type: 'ErrorMessage', name: 'error' });
  return [{ type: 'Try', body, handler: { name: 'error', body: [{ type: 'Trace', value }] } }];
};

/** The program with no error left uncaught, and with a last line that shows that it has ended. */
const finished = (tree: ProgramTree): ProgramTree => {
  const { locals, body } = tree.main;
  const safe = evaluate(tree).threw ? reportingErrors(body) : body;
  return { ...tree, main: { locals, body: [...safe, { type: 'Trace', value: literal('done') }] } };
};

const movieOf = (version: number, actionScript3: boolean, scripts: readonly Tag[]): Movie => {
  const attributes: Tag = {
    type: 'FileAttributes',
    useDirectBlit: false,
    useGpu: false,
    hasMetadata: false,
    actionScript3,
    noCrossDomainCache: false,
    relativeUrls: false,
    useNetwork: false,
  };
  return createMovie({ version, compression: 'none', tags: [attributes, ...scripts, showFrame()] });
};

const COMPILERS: Readonly<
  Record<ProgramLanguage, (tree: ProgramTree) => Pick<Program, 'source' | 'movie'>>
> = {
  avm1: (tree) => ({
    source: frameScriptSource(tree),
    movie: movieOf(8, false, [{ type: 'DoAction', actions: compileToActions(tree) }]),
  }),
  avm2: (tree) => ({
    source: classSource(tree, CLASS_NAME),
    movie: movieOf(10, true, [
      { type: 'DoABC', lazy: true, name: CLASS_NAME, abc: orThrow(encodeAbc(compileToAbc(tree))) },
      { type: 'SymbolClass', symbols: [{ id: 0, name: CLASS_NAME }] },
    ]),
  }),
};

/**
 * Movies whose script ends and traces known lines, to test an interpreter or a decompiler. They
 * shrink as programs, a statement or an operand at a time, and `validate` finds nothing in them.
 * Options that allow no program throw a `RangeError`.
 */
export const arbitraryProgram = ({
  languages = PROGRAM_LANGUAGES,
}: ArbitraryProgramOptions = {}): Arbitrary<Program> => {
  if (languages.length === 0 || !languages.every((one) => PROGRAM_LANGUAGES.includes(one))) {
    throw new RangeError(`languages must list one or more of ${PROGRAM_LANGUAGES.join(', ')}`);
  }
  return drawn((draws) => {
    const tree = finished(drawProgram(draws));
    if (frameScriptSource(tree).length > MAX_SOURCE_LENGTH) {
      throw new DeadEnd('the program is too long');
    }
    const { lines } = evaluate(tree);
    const language = draws.at('language').oneOf(languages);
    const { source, movie } = COMPILERS[language](tree);
    return { language, source, trace: lines, movie };
  });
};
