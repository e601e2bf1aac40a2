import { blueprintOf, keyOf, type BlueprintStep } from '../../src/combinators/core/blueprint.js';
import type { Codec } from '../../src/combinators/core/codec.js';
import type { Shape } from '../../src/combinators/core/shape.js';
import { analyse } from './analysis.js';
import { READER_HELPERS, readerSource } from './reader.js';
import { WRITER_HELPERS, writerSource } from './writer.js';

const partsOf = (shape: Shape): readonly Shape[] => {
  if (shape.kind === 'struct') return shape.fields.map((field) => field.shape);
  if (shape.kind === 'union') return shape.cases;
  if (shape.kind === 'ifElse') return [shape.yes, shape.no];
  if (shape.kind === 'lazy') return [shape.get()];
  if (shape.kind === 'list') return [shape.item];
  return 'inner' in shape ? [shape.inner] : [];
};

/** The blueprint of every record inside some codecs, by its key. */
const blueprintsIn = (codecs: readonly Codec<unknown>[]): Map<string, readonly BlueprintStep[]> => {
  const blueprints = new Map<string, readonly BlueprintStep[]>();
  const shapes = new Set(codecs.map(({ shape }) => shape));
  for (const shape of shapes) {
    for (const part of partsOf(shape)) shapes.add(part);
    if (shape.kind !== 'struct' || !shape.steps) continue;
    const blueprint = blueprintOf(shape.steps());
    blueprints.set(keyOf(blueprint), blueprint);
  }
  return blueprints;
};

/** The source of a module `specialized.js` for the records inside some codecs, given its path to the core. */
export const specializedSource = (codecs: readonly Codec<unknown>[], core = '.'): string => {
  const entries = [...blueprintsIn(codecs)].map(([key, blueprint]) => {
    const analysis = analyse(blueprint);
    return `${JSON.stringify(key)}: { ${readerSource(analysis)}, ${writerSource(analysis) ?? ''} },`;
  });
  return `import { under } from '${core}/failure.js';
    import { isPlain } from '${core}/values.js';
    ${READER_HELPERS}
    ${WRITER_HELPERS}
    export const SPECIALIZED = { ${entries.join('\n')} };`;
};
