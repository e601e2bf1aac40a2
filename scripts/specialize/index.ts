import type { Codec } from '../../src/combinators/index.js';
import {
  blueprintOf,
  keyOf,
  partsOf,
  type BlueprintStep,
  type RunnableStruct,
} from '../../src/combinators/internal.js';
import { analyse } from './analysis.js';
import { READER_HELPERS, readerSource } from './reader.js';
import { sparesSource, type Spares } from './spares.js';
import { WRITER_HELPERS, writerSource } from './writer.js';

/** The blueprint of every record inside some codecs, by its key. */
const blueprintsIn = (codecs: readonly Codec<unknown>[]): Map<string, readonly BlueprintStep[]> => {
  const blueprints = new Map<string, readonly BlueprintStep[]>();
  const descriptions = new Set(codecs.map(({ description }) => description));
  for (const description of descriptions) {
    for (const part of partsOf(description)) descriptions.add(part);
    if (!('steps' in description)) continue;
    const blueprint = blueprintOf((description as RunnableStruct).steps());
    blueprints.set(keyOf(blueprint), blueprint);
  }
  return blueprints;
};

/** Tells which records get generated code, by the names of their fields. */
export type Choice = (keys: readonly string[]) => boolean;

/** The statements that define `SPECIALIZED` for the records inside some codecs, given `under` and `isPlain`. */
export const tableSource = (
  codecs: readonly Codec<unknown>[],
  isChosen: Choice = () => true,
): string => {
  const chosen = [...blueprintsIn(codecs)].filter(([, steps]) =>
    isChosen(steps.map(({ key }) => key)),
  );
  const entries = chosen.map(([key, blueprint]) => {
    const analysis = analyse(blueprint);
    return `${JSON.stringify(key)}: { ${readerSource(analysis)}, ${writerSource(analysis) ?? ''} },`;
  });
  return `${READER_HELPERS}
    ${WRITER_HELPERS}
    const SPECIALIZED = { ${entries.join('\n')} };`;
};

/** What a module of generated code holds. */
export interface Contents {
  readonly codecs: readonly Codec<unknown>[];
  /** Which of the records inside the codecs get code of their own; all by default. */
  readonly isChosen?: Choice;
  readonly spares?: Spares;
}

/** The source of a module `specialized.js`, given its path to the core. */
export const specializedSource = ({ codecs, isChosen, spares }: Contents, core = '..'): string =>
  `import { under } from '${core}/model/failure.js';
    import { isPlain } from '${core}/model/values.js';
    import { notStored } from '${core}/records/struct-loops.js';
    import { movesOf, settleMoves } from '${core}/records/struct-moves.js';
    ${tableSource(codecs, isChosen)}
    ${spares ? sparesSource(spares) : 'const spareReader = undefined, spareWriter = undefined;'}
    export { SPECIALIZED, spareReader, spareWriter };`;
