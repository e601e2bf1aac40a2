import * as E from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type CodecError } from '../../combinators/index.js';
import { quote, summarize } from '../../combinators/internal.js';
import { refusal, refuse } from '../../movie/edit/errors.js';

/** Fills paths with colours and gradients. `loadRasterizer` gives one. */
export interface Rasterizer {
  /** The pixels of a plain SVG document: red, green and blue multiplied by alpha, and alpha. */
  readonly paint: (svg: string) => Uint8Array;
}

const reasonOf = (thrown: unknown): string =>
  quote(thrown instanceof Error ? thrown.message : String(thrown));

/** resvg has one instance for the whole program, whoever starts it. */
const ALREADY_STARTED = /^Already initialized/;

/**
 * Starts the WebAssembly rasteriser. `wasm` is the content of the file `@resvg/resvg-wasm/index_bg.wasm`,
 * which is installed with this package. Nothing of it is loaded until this is called.
 */
export const loadRasterizer = async (
  wasm: Bytes | ArrayBuffer,
): Promise<E.Either<CodecError, Rasterizer>> => {
  const expected = 'the bytes of index_bg.wasm in @resvg/resvg-wasm';
  const bytes = wasm instanceof ArrayBuffer ? new Uint8Array(wasm) : wasm;
  // resvg would take a string for a URL, and fetch it.
  if (!isBytes(bytes)) return E.left(refusal('invalid', [], expected, summarize(wasm)));
  try {
    const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
    await initWasm(Uint8Array.from(bytes)).catch((thrown: unknown) => {
      if (!(thrown instanceof Error && ALREADY_STARTED.test(thrown.message))) throw thrown;
    });
    const paint = (svg: string): Uint8Array => {
      const document = new Resvg(svg, { font: { fontBuffers: [] } });
      try {
        const image = document.render();
        const { pixels } = image;
        image.free();
        return pixels;
      } finally {
        document.free();
      }
    };
    return E.right({ paint });
  } catch (thrown) {
    return E.left(
      refusal('invalid', [], expected, `something that does not start: ${reasonOf(thrown)}`),
    );
  }
};

/** Paints a document, and refuses it by name if the rasteriser fails. */
export const paintWith = (rasterizer: Rasterizer, svg: string): Uint8Array => {
  try {
    return rasterizer.paint(svg);
  } catch (thrown) {
    const cause = `the rasteriser failed: ${reasonOf(thrown)}`;
    return refuse(
      refusal(
        'invalid',
        [],
        'a rasteriser from loadRasterizer that can paint the frame',
        'a failure',
        cause,
      ),
    );
  }
};
