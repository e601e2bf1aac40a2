/** The units of a path's coordinates, and of the styles that go with it. A pixel is 20 twips. */
export type Units = 'pixels' | 'twips';

/** An x and a y. */
export type Coordinates = readonly [x: number, y: number];

/** One step of a path: a command of SVG with its numbers, or SVG path data yet to be read. */
export type PathStep = readonly [command: string, ...values: number[]] | string;

/** How far along its tangents the control points of an eighth of a unit circle lie. */
const EIGHTH_HANDLE = (4 / 3) * Math.tan(Math.PI / 16);

/**
 * An outline. Every method gives a new path and leaves this one as it is. Those that end in `To`
 * take absolute coordinates; those that end in `By` measure every point from the pen.
 */
export class PathBuilder {
  /** @internal */
  constructor(
    /** The units of its coordinates. */
    readonly units: Units,
    /** @internal */
    readonly last?: { readonly before: PathBuilder; readonly step: PathStep },
  ) {}

  private add(step: PathStep): PathBuilder {
    return new PathBuilder(this.units, { before: this, step });
  }

  /** Lifts the pen and starts a new contour. */
  moveTo(x: number, y: number): PathBuilder {
    return this.add(['M', x, y]);
  }

  /** `moveTo`, from the pen. */
  moveBy(x: number, y: number): PathBuilder {
    return this.add(['m', x, y]);
  }

  /** A straight line. */
  lineTo(x: number, y: number): PathBuilder {
    return this.add(['L', x, y]);
  }

  /** `lineTo`, from the pen. */
  lineBy(x: number, y: number): PathBuilder {
    return this.add(['l', x, y]);
  }

  /** A curve with one control point. */
  quadraticTo(controlX: number, controlY: number, x: number, y: number): PathBuilder {
    return this.add(['Q', controlX, controlY, x, y]);
  }

  /** `quadraticTo`, from the pen. */
  quadraticBy(controlX: number, controlY: number, x: number, y: number): PathBuilder {
    return this.add(['q', controlX, controlY, x, y]);
  }

  /** A curve whose control point mirrors that of the quadratic curve before it. */
  smoothQuadraticTo(x: number, y: number): PathBuilder {
    return this.add(['T', x, y]);
  }

  /** `smoothQuadraticTo`, from the pen. */
  smoothQuadraticBy(x: number, y: number): PathBuilder {
    return this.add(['t', x, y]);
  }

  /** A curve with two control points. */
  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): PathBuilder {
    return this.add(['C', x1, y1, x2, y2, x, y]);
  }

  /** `cubicTo`, from the pen. */
  cubicBy(x1: number, y1: number, x2: number, y2: number, x: number, y: number): PathBuilder {
    return this.add(['c', x1, y1, x2, y2, x, y]);
  }

  /** A curve whose first control point mirrors the second of the cubic curve before it. */
  smoothCubicTo(x2: number, y2: number, x: number, y: number): PathBuilder {
    return this.add(['S', x2, y2, x, y]);
  }

  /** `smoothCubicTo`, from the pen. */
  smoothCubicBy(x2: number, y2: number, x: number, y: number): PathBuilder {
    return this.add(['s', x2, y2, x, y]);
  }

  /** A straight line back to the start of the contour. */
  close(): PathBuilder {
    return this.add(['Z']);
  }

  /** A closed contour through some corners. */
  polygon(corners: readonly Coordinates[]): PathBuilder {
    return corners
      .reduce<PathBuilder>((path, [x, y], index) => path.add([index === 0 ? 'M' : 'L', x, y]), this)
      .close();
  }

  /** A rectangle from its top left corner and its size, with round corners if given a radius. */
  rectangle(x: number, y: number, width: number, height: number, radius = 0): PathBuilder {
    const [left, right] = [Math.min(x, x + width), Math.max(x, x + width)];
    const [top, bottom] = [Math.min(y, y + height), Math.max(y, y + height)];
    const r = Math.max(Math.min(radius, (right - left) / 2, (bottom - top) / 2), 0);
    return this.moveTo(left + r, top)
      .lineTo(right - r, top)
      .eighths(right - r, top + r, r, r, 6, 8)
      .lineTo(right, bottom - r)
      .eighths(right - r, bottom - r, r, r, 0, 2)
      .lineTo(left + r, bottom)
      .eighths(left + r, bottom - r, r, r, 2, 4)
      .lineTo(left, top + r)
      .eighths(left + r, top + r, r, r, 4, 6)
      .close();
  }

  /** An ellipse from its centre and radii, or a circle if given one radius. */
  ellipse(x: number, y: number, radiusX: number, radiusY: number = radiusX): PathBuilder {
    return this.moveTo(x + radiusX, y)
      .eighths(x, y, radiusX, radiusY, 0, 8)
      .close();
  }

  /** SVG path data, such as `M0 0h10v10z`. Its first move is absolute, as in SVG. */
  svg(data: string): PathBuilder {
    return this.add(data);
  }

  // A cubic for a whole quarter would miss a circle of 200 pixels by more than a twip.
  private eighths(
    x: number,
    y: number,
    rx: number,
    ry: number,
    from: number,
    to: number,
  ): PathBuilder {
    if (from === to || (rx === 0 && ry === 0)) return this;
    const near = (eighth: number, along: number): Coordinates => {
      const [cos, sin] = [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)];
      return [x + rx * (cos - along * sin), y + ry * (sin + along * cos)];
    };
    const end = (from + 1) % 8;
    return this.cubicTo(
      ...near(from, EIGHTH_HANDLE),
      ...near(end, -EIGHTH_HANDLE),
      ...near(end, 0),
    ).eighths(x, y, rx, ry, from + 1, to);
  }
}

/** An empty path, with the pen at the origin. Its coordinates are in pixels unless told otherwise. */
export const path = (units: Units = 'pixels'): PathBuilder => new PathBuilder(units);
