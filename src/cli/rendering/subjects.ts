import { orThrow } from '../../movie/or-throw.js';
import { rendererOf } from '../../render/index.js';
import type {
  Animation,
  FrameOrLabel,
  IdOrName,
  NamedSymbol,
  RendererOptions,
} from '../../render/index.js';
import { orFail } from '../errors.js';
import { inputName, readMovie } from '../input.js';
import { movieOptions } from '../options.js';
import type { RenderFlags } from './flags.js';
import type { FrameChoice } from './frames.js';

/** The frames that are wanted of the stage or of one symbol. */
export interface Take {
  readonly animation: Animation;
  readonly frames: readonly FrameOrLabel[];
  readonly names: readonly string[];
}

/** The stage or a symbol that is to be drawn. */
export interface Subject {
  readonly key: IdOrName;
  /** What messages call it. */
  readonly title: string;
  /** Of its movie. */
  readonly frameRate: number;
  /** Measures it. It throws if that fails. */
  readonly open: () => Take;
}

/** Digits are an id, unless they are some symbol's name and no character has that id. */
const keyOf = (
  text: string,
  symbols: readonly NamedSymbol[],
  isId: (id: number) => boolean,
): IdOrName => {
  if (!/^\d{1,5}$/.test(text)) return text;
  return symbols.some(({ names }) => names.includes(text)) && !isId(Number(text))
    ? text
    : Number(text);
};

/** Reads a movie, and lists what the options ask for in it. */
export const subjectsOf = async (
  input: string,
  flags: RenderFlags,
  choice: FrameChoice,
  finders: Pick<RendererOptions, 'systemFont' | 'externalImage'>,
): Promise<readonly Subject[]> => {
  const movie = await readMovie(input, flags);
  const { zoom, background, ignoreStop, state: buttonState, ratio, symbol: wanted = ['0'] } = flags;
  const { tagSet } = movieOptions(flags, movie.scaleform);
  const { symbols, animation } = orFail(
    inputName(input),
    rendererOf({ ...finders, tagSet, limits: flags })(movie),
  );
  const options = { zoom, background, ignoreStop, buttonState, ratio, laterFrames: choice.numbers };
  const isId = (symbol: number): boolean => {
    const found = animation({ symbol });
    return found._tag === 'Right' || found.left.kind === 'limit';
  };
  const keys = wanted.flatMap((text) =>
    text === 'all' ? symbols.map(({ id }) => id) : keyOf(text, symbols, isId),
  );
  const named = new Map<IdOrName, NamedSymbol>(
    symbols.flatMap((symbol) => [symbol.id, ...symbol.names].map((key) => [key, symbol] as const)),
  );
  const distinct = new Map(keys.map((key) => [named.get(key)?.id ?? key, key]));
  return Array.from(distinct.values(), (key) => {
    const name = typeof key === 'number' ? named.get(key)?.names[0] : undefined;
    return {
      key,
      title: key === 0 ? 'the stage' : `symbol ${key}${name === undefined ? '' : ` (${name})`}`,
      frameRate: movie.frameRate,
      open: () => {
        const found = orThrow(animation({ ...options, symbol: key }));
        return {
          animation: found,
          frames: choice.framesOf(found),
          names: named.get(found.id)?.names ?? [],
        };
      },
    };
  });
};
