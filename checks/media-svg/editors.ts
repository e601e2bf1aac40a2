// SVG files in the manner of each editor, as Ruffle plays them beside Chromium's picture of the file.
import { readFileSync, readdirSync } from 'node:fs';
import { encodeMovie, validate } from '../../src/index.js';
import { composeMovie, path, shape } from '../../src/draw/index.js';
import { replaceShape } from '../../src/media/index.js';
import { right } from '../../test/support/index.js';
import { drawImageFile, pngOf } from '../support/pictures.js';
import type { Ruffle } from '../support/ruffle.js';
import type { Comparison } from './comparison.js';

const FOLDER = new URL('files/', import.meta.url);
const STAGE = { width: 400, height: 300, background: '#b8c8c0' };
const CUT_OFF = /outside the page/;

/** What stands for PICTURE in the files: red rises to the right and green downwards, with a blue corner. */
const picture = (): string => {
  const data = new Uint8Array(64 * 64 * 4);
  for (let pixel = 0; pixel < 64 * 64; pixel++) {
    const [x, y] = [pixel % 64, pixel >> 6];
    data.set([x * 4, y * 4, x < 32 && y < 32 ? 255 : 0, 255], pixel * 4);
  }
  return `data:image/png;base64,${Buffer.from(pngOf({ width: 64, height: 64, data })).toString('base64')}`;
};

/** Each file replaces a rectangle that fills the stage. The control is the picture of the file before. */
export async function* editorFiles(ruffle: Ruffle): AsyncGenerator<Comparison> {
  const layers = [shape({ path: path().rectangle(0, 0, STAGE.width, STAGE.height), fill: '#000' })];
  let control = await drawImageFile(
    ruffle.blankPage,
    '<svg xmlns="http://www.w3.org/2000/svg"/>',
    STAGE,
  );
  for (const name of readdirSync(FOLDER).sort()) {
    const svg = readFileSync(new URL(name, FOLDER), 'utf8').replaceAll('PICTURE', picture());
    const expected = await drawImageFile(ruffle.blankPage, svg, STAGE);
    // Before SWF 8, lines that are not round are traced as outlines.
    for (const version of [10, 6]) {
      const faults: string[] = [];
      const onWarning = (message: string) => {
        if (!CUT_OFF.test(message) && !(version < 8 && /SWF 8/.test(message))) faults.push(message);
      };
      const old = right(composeMovie({ ...STAGE, version, layers }));
      const movie = right(replaceShape(1, Buffer.from(svg), { onWarning })(old));
      if (version >= 8) faults.push(...validate(movie).map(({ message }) => message));
      const { picture: found } = await ruffle.play(right(encodeMovie(movie)), {
        renderer: 'wgpu-webgl',
      });
      yield { title: `${name} in SWF ${version}`, expected, found, control, faults };
    }
    control = expected;
  }
}
