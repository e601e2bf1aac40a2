// Picks shapes of every kind from the corpus.
import { decodeMovie, type Movie, type Tag } from '../../src/index.js';
import { extractAssets } from '../../src/media/extract/index.js';
import { corpusFiles } from '../support/corpus.js';

/** A shape, or one end of a morph, with our SVG of it. */
export interface Sample {
  readonly title: string;
  readonly feature: string;
  readonly movie: Movie;
  readonly tag: Tag & { readonly id: number };
  readonly isEnd: boolean;
  readonly svg: string;
}

const FOR_EACH_FEATURE = 3;
const MOST_PATHS = 150;
const [LEAST_PIXELS, MOST_PIXELS] = [16, 700];

/** Each is looked for in the JSON of the tag, the rarest first. */
const FEATURES: Readonly<Record<string, RegExp>> = {
  'stroke with a gradient': /"fill":\{"type":"(Linear|Radial|Focal)/,
  'stroke with a bitmap': /"fill":\{"type":"Bitmap/,
  'non-zero winding': /"nonZeroWinding":true/,
  'linear RGB': /"linearRgb"/,
  'reflected gradient': /"spread":"reflect"/,
  'repeated gradient': /"spread":"repeat"/,
  'focal gradient': /"Focal"/,
  'square caps': /"startCap":"square"/,
  'no caps': /"startCap":"none"/,
  'bevel joins': /"join":"bevel"/,
  'miter joins': /"join":"miter"/,
  'tiled bitmap': /"tiled":true/,
  'clipped bitmap': /"tiled":false,"bitmapId":(?!65535)/,
  'start of a morph': /^start.*"startEdges"/,
  'end of a morph': /^end.*"startEdges"/,
  'new styles part-way': /"newStyles"/,
  'radial gradient': /"Radial"/,
  'linear gradient': /"Linear"/,
  'fills on both sides': /"fillStyle0":[1-9]\d*,"fillStyle1":[1-9]/,
  translucent: /"alpha":1?\d\d\}/,
  'holes or islands': /ZM.*ZM.*fill-rule/,
  'curved strokes': /Q[^"]*" fill="none"/,
};

const isSized = (pixels = 0): boolean => pixels >= LEAST_PIXELS && pixels <= MOST_PIXELS;

/** The first few different shapes of a fair size that have each feature. */
export const sampleShapes = (): readonly Sample[] => {
  const samples: Sample[] = [];
  const seen = new Set<string>();
  for (const { name, bytes } of corpusFiles()) {
    const decoded = decodeMovie(bytes);
    if (decoded._tag === 'Left') continue;
    const movie = decoded.right;
    for (const { path, file } of extractAssets({ kinds: ['shape', 'morphShape'] })(movie)) {
      if (file._tag === 'Left' || file.right.warnings.length > 0) continue;
      if (!isSized(file.right.width) || !isSized(file.right.height)) continue;
      const svg = new TextDecoder().decode(file.right.data);
      if (seen.has(svg) || svg.split('<path').length > MOST_PATHS) continue;
      seen.add(svg);
      const tag = path.reduce((value, step) => Reflect.get(value, step), movie as never);
      const isEnd = file.right.name.includes('-end');
      const text = `${isEnd ? 'end' : 'start'} ${JSON.stringify(tag)}\n${svg}`;
      const feature = Object.keys(FEATURES).find((wanted) => {
        const taken = samples.filter((sample) => sample.feature === wanted);
        const fromHere = taken.filter((sample) => sample.movie === movie);
        return (
          taken.length < FOR_EACH_FEATURE && fromHere.length < 2 && FEATURES[wanted]!.test(text)
        );
      });
      if (feature)
        samples.push({ title: `${name} ${file.right.name}`, feature, movie, tag, isEnd, svg });
    }
  }
  return samples;
};
