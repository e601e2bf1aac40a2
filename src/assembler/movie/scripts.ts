import type { Either } from 'fp-ts/lib/Either.js';
import type { Abc } from '../../abc/abc.js';
import type { CodecError, Path, Typed } from '../../combinators/index.js';
import { once } from '../../combinators/internal.js';
import { attempting } from '../../movie/characters/attempting.js';
import type { Movie } from '../../movie/model.js';
import { scriptLister } from '../../movie/scripts/loose.js';
import { asStandard, catalogOf } from '../../movie/walk/catalog.js';
import { definedBy } from '../../movie/walk/ids.js';
import { scriptsIn } from '../../movie/walk/scripts.js';
import { tagNodes } from '../../movie/walk/tags.js';
import { pathOf, type Node } from '../../movie/walk/tree.js';
import { scriptLines } from '../avm1/print.js';
import { layoutOf, unitsOf, type Item, type Layout } from '../avm2/layout.js';
import { itemLines, nameOfItem } from '../avm2/print/items.js';
import { namesOf } from '../avm2/print/names.js';
import { catching } from '../syntax/errors.js';
import { textOf, type Line } from '../syntax/listing.js';
import { blockIn, inBlock, type MovieOptions } from './blocks.js';
import { placeOf, scriptNamer, type ScriptPlace } from './places.js';

/** One AVM1 script of a movie, or one class or other part of its ActionScript 3. */
export interface MovieScript {
  /** Says where it sits, such as `12-frame3` or `0-class-game-Hero`. It is unique, and safe in a file's name. */
  readonly name: string;
  /** `avm2` is ActionScript 3. */
  readonly language: 'avm1' | 'avm2';
  /** Where it sits, in words, such as `frame 3 of sprite 12`. It may hold text from the file. */
  readonly title: string;
  /** The sprite or button that it belongs to, or else 0. */
  readonly id: number;
  /** Of an AVM1 script itself, or of the tag of a block. */
  readonly path: Path;
  /** Disassembles it. An obfuscated script is shown recovered. */
  readonly text: () => Either<CodecError, string>;
}

/** A script with what it takes to replace it. */
export interface ScriptSource extends MovieScript {
  /** It throws a refusal. */
  readonly lines: () => readonly Line[];
  /** For a part of a block that can be read. */
  readonly part?: {
    readonly layout: Layout;
    readonly items: readonly Item[];
    readonly className?: string;
  };
}

type Found = ScriptPlace & Pick<ScriptSource, 'language' | 'path' | 'lines' | 'part'>;

const partsOfBlock = (decoded: Either<CodecError, Abc>, path: Path): readonly Found[] => {
  const common = { id: 0, language: 'avm2', path } as const;
  if (decoded._tag === 'Left')
    return [
      {
        ...common,
        words: ['block'],
        title: 'a block of ActionScript 3',
        lines: () => inBlock(path, decoded),
      },
    ];
  const layout = layoutOf(decoded.right);
  const names = once(() => namesOf(layout.abc));
  return unitsOf(layout).map((items) => {
    const [{ kind }, name] = [items[0]!, nameOfItem(items[0]!, layout)];
    return {
      ...common,
      words: kind === 'function' ? ['functions'] : [kind, name],
      title: kind === 'function' ? 'the functions of a block' : `${kind} ${name}`.trim(),
      lines: () => itemLines(items, layout, names()),
      part: { layout, items, ...(kind === 'class' && { className: name }) },
    };
  });
};

/** Every script of a movie, in file order. Each is disassembled when it is asked for. */
export const scriptSources = (
  movie: Movie<Typed>,
  options: MovieOptions | undefined,
): readonly ScriptSource[] => {
  const [catalog, listOf] = [catalogOf(options, movie), scriptLister(movie, options)];
  const frames = new Map<Node | undefined, number>();
  const found = tagNodes(catalog, movie).flatMap((node): readonly Found[] => {
    const { record, parent } = node;
    const [tag, frame] = [asStandard(catalog, record), frames.get(parent) ?? 1];
    if (tag?.type === 'ShowFrame') frames.set(parent, frame + 1);
    const block = blockIn(node, catalog, options);
    if (block) return partsOfBlock(block, pathOf(node));
    return scriptsIn(catalog, record).map(({ script, path }) => {
      const timeline = (parent && definedBy(catalog, parent.record)[0]) ?? 0;
      const list = once(() => listOf(script) ?? script);
      return {
        ...placeOf(record, tag, path, { timeline, frame }),
        language: 'avm1',
        path: pathOf(node, path),
        lines: () => scriptLines(list(), catalog),
      };
    });
  });
  const nameOf = scriptNamer();
  return found.map(({ words, ...source }) => ({
    ...source,
    name: nameOf({ id: source.id, words }),
    text: () => catching(() => textOf(source.lines())),
  }));
};

/** Every AVM1 script and every ActionScript 3 class of a movie, in file order. */
export const scriptsOf =
  (options?: MovieOptions) =>
  (movie: Movie<Typed>): Either<CodecError, readonly MovieScript[]> =>
    attempting({ movie }, options, () =>
      scriptSources(movie, options).map(({ lines: _, part: __, ...script }) => script),
    );
