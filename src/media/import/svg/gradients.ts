import { MAX_GRADIENTS } from '../../../records/fill-styles.js';
import { IDENTITY_MATRIX } from '../../../records/geometry.js';
import type { LinearGradient, RadialGradient } from '../shape/paint.js';
import { attribute, inShares, lengthOf, resolve, warn, type Context } from './context.js';
import { withTemplates } from './links.js';
import type { Ink } from './marks.js';
import { fewerStops, withOneEnd, type Stop } from './stops.js';
import { colorIn } from './style.js';
import { chain, determinant, onto, transform, type Box } from './transforms.js';
import { keyword, share } from './values.js';
import type { Element } from './xml.js';

/** A gradient whose `matrix` takes it to twips. */
export type GradientInk = (Omit<LinearGradient, 'stops'> | Omit<RadialGradient, 'stops'>) & {
  readonly stops: readonly Stop[];
};

/** An error in a channel that is too small to speak of, out of 255. */
const UNSEEN = 4;
/** The furthest that a focus is put from the centre, as a share of the radius. */
const FURTHEST_FOCUS = 255 / 256;

const stopsOf = ({ children }: Element, context: Context): Stop[] => {
  context.document.meters.steps(children.length * 5);
  let offset = 0;
  return children
    .filter(({ name }) => name === 'stop')
    .map((stop) => {
      offset = Math.max(attribute('offset', share, context, stop) ?? 0, offset);
      const style = context.document.styleInPlace(stop);
      const color = colorIn(style, style['stop-color']);
      return {
        offset,
        color: { ...color, alpha: Math.round(color.alpha * style['stop-opacity']) },
      };
    });
};

/** The stops that a fill can hold, and how to mix them. */
const storable = (
  all: readonly Stop[],
  context: Context,
): Pick<GradientInk, 'stops' | 'interpolation'> => {
  const { document, element } = context;
  const isLinear = document.styleInPlace(element)['color-interpolation'] === 'linearrgb';
  const interpolation = isLinear ? 'linearRgb' : 'rgb';
  const { stops, error } = fewerStops(all, MAX_GRADIENTS, interpolation);
  if (error <= UNSEEN) return { stops: withOneEnd(stops), interpolation };
  // Many stops may only spell out a blend in linear RGB, as those that `extract` writes do.
  const blended = fewerStops(all, MAX_GRADIENTS, 'linearRgb');
  if (blended.error <= UNSEEN)
    return { stops: withOneEnd(blended.stops), interpolation: 'linearRgb' };
  const change = `colours are off by up to ${Math.round(error)} of 255`;
  warn(context, `a gradient keeps ${MAX_GRADIENTS} of its ${all.length} stops: ${change}`);
  return { stops: withOneEnd(stops), interpolation };
};

/** Gives a coordinate of the gradient, or its default as a share of the box or the viewport. */
type Coordinate = (name: string, otherwise: number) => number;

const linear = (at: Coordinate, stops: readonly Stop[]): GradientInk | undefined => {
  const [from, to] = [[at('x1', 0), at('y1', 0)] as const, [at('x2', 1), at('y2', 0)] as const];
  return from[0] === to[0] && from[1] === to[1]
    ? undefined
    : { type: 'LinearGradient', from, to, stops };
};

const radial = (
  at: Coordinate,
  stops: readonly Stop[],
  context: Context,
): GradientInk | undefined => {
  const [x, y, radius] = [at('cx', 0.5), at('cy', 0.5), at('r', 0.5)];
  if (radius <= 0) return undefined;
  const away = [(lengthOf('fx', context) ?? x) - x, (lengthOf('fy', context) ?? y) - y] as const;
  const distance = Math.hypot(...away) / radius;
  if (distance > 1.001) warn(context, 'the focus of a gradient is moved into its circle');
  // Editors write a centred focus with rounding errors, and a true one needs SWF 8.
  const pull = distance < 1 / 512 ? 0 : Math.min(FURTHEST_FOCUS / distance, 1);
  const inner = Math.min(Math.max(at('fr', 0) / radius, 0), 1);
  if (inner > 0 && (pull > 0 || /^re/.test(context.element.attributes.spreadMethod ?? ''))) {
    warn(context, 'the focal radius of a gradient is approximated');
  }
  return {
    type: 'RadialGradient',
    center: [x, y],
    radius,
    focus: [x + away[0] * pull, y + away[1] * pull],
    stops: stops.map(({ offset, color }) => ({ offset: inner + offset * (1 - inner), color })),
  };
};

/** The ink of a gradient on the element of `user`, or nothing if it paints nothing. */
export const gradientInk = (
  definition: Element,
  bounds: () => Box,
  user: Context,
): Ink | undefined => {
  const element = withTemplates(definition, user);
  const isRelative = element.attributes.gradientUnits !== 'userSpaceOnUse';
  const context = { ...(isRelative ? inShares(user) : user), element };
  const stops = stopsOf(element, context);
  const last = stops.at(-1);
  const matrix = chain(
    attribute('gradientTransform', transform, context) ?? IDENTITY_MATRIX,
    isRelative ? onto(bounds()) : IDENTITY_MATRIX,
    user.matrix,
  );
  if (last === undefined || determinant(matrix) === 0) return undefined;

  const at: Coordinate = (name, value) =>
    lengthOf(name, context) ?? resolve({ value, of: 'viewport' }, name, context);
  const ink = element.name === 'linearGradient' ? linear(at, stops) : radial(at, stops, context);
  if (ink === undefined || stops.length === 1) return { type: 'Solid', color: last.color };
  return {
    ...ink,
    matrix,
    ...storable(ink.stops, { ...user, element: definition }),
    spread: attribute('spreadMethod', keyword('pad', 'reflect', 'repeat'), context),
  };
};
