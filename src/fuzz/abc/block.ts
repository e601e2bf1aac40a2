import { isLeft } from 'fp-ts/lib/Either.js';
import { encodeAbc } from '../../abc/index.js';
import type { Draws } from '../draws/draws.js';
import { BlockBuilder } from './block-builder.js';
import type { BodyBuilder } from './body-builder.js';
import { emitClass, emitInterface, type BoundClass, type KnownType } from './classes.js';
import { drawKind, drawMember, emitUse, memberWeights } from './members.js';
import { drawMethod } from './methods.js';
import { ScriptBuilder } from './script-builder.js';

/** What a movie asks of a block. */
interface BlockRequest {
  /** The package of its definitions. No other block of the movie may have it. */
  readonly packageName: string;
  /** The classes that it must define. */
  readonly classes: readonly BoundClass[];
  /** Whether it may have empty pools, and traits that players refuse. */
  readonly disputed: boolean;
}

/** Emits the definitions of a script into its initializer, each followed by a use of it. */
const emitDefinitions = (
  body: BodyBuilder,
  known: KnownType[],
  classes: readonly BoundClass[],
  draws: Draws,
): void => {
  const { script } = body.surroundings;
  const usual = { ...memberWeights(body.block), Class: 7, Interface: 3 };
  // Classes for SymbolClass are drawn like any definition, so they stay when shrinking drops that
  // tag.
  const items = draws.at('definitions').items(classes.length, Math.max(classes.length, 3));
  items.forEach((item, index) => {
    const bound = classes[index];
    const type = bound ? drawKind({ Class: 1 }, item) : drawKind(usual, item);
    if (type === 'Class') known.push(emitClass(body, known, item.at('class'), bound));
    else if (type === 'Interface') known.push(emitInterface(body, item.at('class')));
    else {
      const name = script.name(body.block.freshName());
      const member = drawMember({ script, type, name, isGlobal: true }, item);
      script.traits.push(member.trait);
      emitUse(body, member);
    }
  });
};

const drawScript = (
  block: BlockBuilder,
  draws: Draws,
  emitStart: (body: BodyBuilder) => void,
): void => {
  const script = new ScriptBuilder(block);
  const initializer = drawMethod({ script, isGlobal: true, hasResult: true, emitStart }, draws);
  block.scripts.push({ initializer, traits: script.traits });
};

/** Adds a script ahead of the entry point, and emits the look-up that makes a player run it. */
const emitEarlierScript = (entry: BodyBuilder, known: KnownType[], draws: Draws): void =>
  drawScript(entry.block, draws, (body) => {
    const { name } = body.surroundings.script.variable();
    entry.emit({ type: 'GetLex', multiname: name }, 'Pop');
    emitDefinitions(body, known, [], draws);
  });

/**
 * The bytes of an ActionScript 3 block in which every index is valid and every body verifies. Its
 * last script runs all the others and calls the methods. It ends, and lets no error escape.
 */
export const drawBlock = (request: BlockRequest, draws: Draws): Uint8Array<ArrayBuffer> => {
  const block = new BlockBuilder(request.packageName, request.disputed);
  const known: KnownType[] = [];
  drawScript(block, draws, (body) => {
    const earlier = draws.at('earlier');
    if (earlier.chance(0.2)) emitEarlierScript(body, known, earlier.at('script'));
    emitDefinitions(body, known, request.classes, draws);
  });
  if (!request.disputed) block.fillEmptyPools();
  const bytes = encodeAbc(block.abc);
  if (isLeft(bytes)) throw new Error(`A generated block is wrong: ${bytes.left.message}`);
  return bytes.right;
};
