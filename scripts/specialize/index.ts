import type { Codec } from '../../src/combinators/index.js';
import {
  blueprintOf,
  keyOf,
  type BlueprintStep,
  type Description,
} from '../../src/combinators/internal.js';
import { analyse } from './analysis.js';
import { READER_HELPERS, readerSource } from './reader.js';
import { WRITER_HELPERS, writerSource } from './writer.js';

const partsOf = (description: Description): readonly Description[] => {
  if (description.kind === 'struct') return description.fields.map((field) => field.description);
  if (description.kind === 'union') return description.cases;
  if (description.kind === 'ifElse') return [description.yes, description.no];
  if (description.kind === 'lazy') return [description.get()];
  if (description.kind === 'list') return [description.item];
  return 'inner' in description ? [description.inner] : [];
};

/** The blueprint of every record inside some codecs, by its key. */
const blueprintsIn = (codecs: readonly Codec<unknown>[]): Map<string, readonly BlueprintStep[]> => {
  const blueprints = new Map<string, readonly BlueprintStep[]>();
  const descriptions = new Set(codecs.map(({ description }) => description));
  for (const description of descriptions) {
    for (const part of partsOf(description)) descriptions.add(part);
    if (description.kind !== 'struct' || !description.steps) continue;
    const blueprint = blueprintOf(description.steps());
    blueprints.set(keyOf(blueprint), blueprint);
  }
  return blueprints;
};

/** The source of a module `specialized.js` for the records inside some codecs, given its path to the core. */
export const specializedSource = (codecs: readonly Codec<unknown>[], core = '..'): string => {
  const entries = [...blueprintsIn(codecs)].map(([key, blueprint]) => {
    const analysis = analyse(blueprint);
    return `${JSON.stringify(key)}: { ${readerSource(analysis)}, ${writerSource(analysis) ?? ''} },`;
  });
  return `import { under } from '${core}/model/failure.js';
    import { isPlain } from '${core}/model/values.js';
    ${READER_HELPERS}
    ${WRITER_HELPERS}
    export const SPECIALIZED = { ${entries.join('\n')} };`;
};
