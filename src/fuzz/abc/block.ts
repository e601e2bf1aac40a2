import { isLeft } from 'fp-ts/lib/Either.js';
import { encodeAbc } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import { BlockBuilder } from './block-builder.js';
import type { BodyBuilder } from './body-builder.js';
import { emitClass, emitInterface, type BoundClass, type KnownType } from './classes.js';
import { drawMember, emitUse } from './members.js';
import { drawMethod } from './methods.js';
import { ScriptBuilder } from './script-builder.js';

/** What a movie asks of a block. */
export interface BlockRequest {
  /** The package of its definitions. No other block of the movie may have it. */
  readonly packageName: string;
  /** The classes that it must define. */
  readonly classes: readonly BoundClass[];
  /** Whether it may have empty pools, and traits that players refuse. */
  readonly disputed: boolean;
}

/** Emits the definitions of a script into its initializer, each followed by a use of it. */
const emitDefinitions = (body: BodyBuilder, items: readonly Draws[], known: KnownType[]): void => {
  const { script } = body.surroundings;
  for (const draws of items) {
    const kind = draws.weighted(['member', 'class', 'interface'], [4, 3, 1]);
    if (kind === 'class') known.push(emitClass(body, known, draws.at(kind)));
    else if (kind === 'interface') known.push(emitInterface(body, draws.at(kind)));
    else {
      const name = script.name(body.block.freshName());
      const trait = drawMember({ script }, name, () => script.nextSlotId(), draws.at('member'));
      script.traits.push(trait);
      emitUse(body, trait, draws.at('use'));
    }
  }
};

const drawScript = (
  block: BlockBuilder,
  draws: Draws,
  emitStart: (body: BodyBuilder) => void,
): void => {
  const script = new ScriptBuilder(block);
  const initializer = drawMethod({ script, isInitializer: true, emitStart }, draws);
  block.scripts.push({ initializer, traits: script.traits });
};

/** Adds a script ahead of the entry point, and emits the look-up that makes a player run it. */
const emitEarlierScript = (entry: BodyBuilder, known: KnownType[], draws: Draws): void =>
  drawScript(entry.block, draws, (body) => {
    const { name } = body.surroundings.script.variable();
    entry.emit({ type: 'GetLex', multiname: name }, 'Pop');
    emitDefinitions(body, draws.at('definitions').items(0, 2), known);
  });

/**
 * The bytes of an ActionScript 3 block in which every index is valid and every body verifies. Its
 * last script runs all the others and calls every method. It ends, and lets no error escape.
 */
export const drawBlock = (request: BlockRequest, draws: Draws): Uint8Array<ArrayBuffer> => {
  const block = new BlockBuilder(request.packageName, request.disputed);
  const known: KnownType[] = [];
  drawScript(block, draws, (body) => {
    const earlier = draws.at('earlier');
    if (earlier.chance(0.2)) emitEarlierScript(body, known, earlier.at('script'));
    const most = request.classes.length > 0 ? 1 : 3;
    emitDefinitions(body, draws.at('definitions').items(0, most), known);
    request.classes.forEach((bound, at) => emitClass(body, known, draws.at('bound').at(at), bound));
  });
  if (!request.disputed) block.fillEmptyPools();
  const bytes = encodeAbc(block.abc);
  if (isLeft(bytes)) throw new Error(`A generated block is wrong: ${bytes.left.message}`);
  return bytes.right;
};
