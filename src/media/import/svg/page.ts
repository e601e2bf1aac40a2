import { IDENTITY_MATRIX, type Matrix } from '../../../records/geometry.js';
import { refusal } from '../refusal.js';
import { attribute, resolve, type Context } from './context.js';
import { areaOf, boxAround } from './marks.js';
import { fitted, viewBox, type Box } from './transforms.js';
import { length } from './values.js';

/** The page of an SVG file. */
export interface Page {
  /** In pixels. */
  readonly box: Box;
  /** The part of the user space that it shows. */
  readonly view: Box;
  /** From user units to its pixels. */
  readonly matrix: Matrix;
}

/** The page of the root element. */
export const pageOf = (context: Context): Page => {
  const { element, document } = context;
  const view = attribute('viewBox', viewBox, context);
  const [across, down] = ['width', 'height'].map((name) => {
    const side = attribute(name, length, context);
    return side === undefined || side.of === 'viewport' ? undefined : resolve(side, name, context);
  });
  if (view === undefined && (across === undefined || down === undefined)) {
    // The drawing itself has to give the size.
    const areas = document
      .draw(element, context)
      .flatMap((mark) => areaOf(mark, document.meters.steps));
    const { x, y, width, height } = boxAround(areas, context.matrix, document.meters.steps);
    const box = { x, y, width: width || 1, height: height || 1 };
    return { box, view: { ...box, ...context.viewport }, matrix: IDENTITY_MATRIX };
  }
  const width = across ?? (down === undefined ? view!.width : (down * view!.width) / view!.height);
  const box = { x: 0, y: 0, width, height: down ?? (width * view!.height) / view!.width };
  if (![box, view ?? box].every(({ width, height }) => width > 0 && height > 0)) {
    throw refusal('invalid', 'an SVG with a width and a height', 'an empty page');
  }
  const matrix = fitted(view ?? box, box, element.attributes.preserveAspectRatio);
  return { box, view: view ?? box, matrix };
};
