import * as E from 'fp-ts/lib/Either.js';
import type { CodecError, Typed } from '../combinators/index.js';
import { attempting } from '../movie/characters/attempting.js';
import type { Movie } from '../movie/model.js';
import { animationOf } from './animation.js';
import type { Characters } from './characters.js';
import type {
  Animation,
  AnimationOptions,
  DisplayList,
  FrameOrLabel,
  NamedSymbol,
  PixelPicture,
  Renderer,
  RendererOptions,
  SvgPicture,
} from './model.js';
import { openMovie } from './open-movie.js';
import type { Rasterizer } from './raster/rasterizer.js';

const symbolsOf = ({ directory, library, kindOf }: Characters): readonly NamedSymbol[] =>
  [...directory.definitions.keys()].flatMap((id) => {
    const [kind, names] = [kindOf(id), library.names.get(id)];
    return id !== 0 && kind && names ? [{ id, kind, names: [...names] }] : [];
  });

/** Opens a movie for drawing many pictures. For a single one, `frameToSvg` and its like are shorter. */
export const rendererOf =
  (options: RendererOptions = {}) =>
  (movie: Movie<Typed>): E.Either<CodecError, Renderer> =>
    attempting({ movie }, options, () => {
      const open = openMovie(movie, options);
      return {
        symbols: symbolsOf(open.characters),
        animation: (wanted) => attempting({ movie }, options, () => animationOf(open, wanted)),
      };
    });

/** Which picture of a movie to make, and how. */
export interface FrameOptions extends RendererOptions, Omit<AnimationOptions, 'laterFrames'> {
  /** 1 by default. */
  readonly frame?: FrameOrLabel;
}

const ofOneFrame =
  <A>(options: FrameOptions = {}, make: (animation: Animation) => E.Either<CodecError, A>) =>
  (movie: Movie<Typed>): E.Either<CodecError, A> => {
    const laterFrames = typeof options.frame === 'number' ? [options.frame] : [];
    const animation = E.flatMap(rendererOf(options)(movie), (renderer) =>
      renderer.animation({ ...options, laterFrames }),
    );
    return E.flatMap(animation, make);
  };

/** What the stage or a symbol shows on one frame, and the bounds of that. */
export const displayListOf = (
  options?: FrameOptions,
): ((movie: Movie<Typed>) => E.Either<CodecError, DisplayList>) =>
  ofOneFrame(options, (animation) => animation.displayList(options?.frame));

/** One frame of the stage or of a symbol, as an SVG document. */
export const frameToSvg = (
  options?: FrameOptions,
): ((movie: Movie<Typed>) => E.Either<CodecError, SvgPicture>) =>
  ofOneFrame(options, (animation) => animation.svg(options?.frame));

/** One frame of the stage or of a symbol, as pixels. */
export const frameToPixels = (
  rasterizer: Rasterizer,
  options?: FrameOptions,
): ((movie: Movie<Typed>) => E.Either<CodecError, PixelPicture>) =>
  ofOneFrame(options, (animation) => animation.pixels(rasterizer, options?.frame));
