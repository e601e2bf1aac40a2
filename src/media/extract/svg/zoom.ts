import { summarize } from '../../../combinators/internal.js';
import { refusal, refuse } from '../../../movie/edit/errors.js';

const MAX_ZOOM = 1000;

/** A zoom, or 1 for none. It refuses one out of range. */
export const checkedZoom = (zoom: number = 1): number => {
  if (typeof zoom === 'number' && zoom >= 1 / MAX_ZOOM && zoom <= MAX_ZOOM) return zoom;
  const expected = `a zoom from ${1 / MAX_ZOOM} to ${MAX_ZOOM}`;
  return refuse(refusal(zoom > MAX_ZOOM ? 'limit' : 'range', [], expected, summarize(zoom)));
};
