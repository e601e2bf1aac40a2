import { summarize } from '../../../combinators/internal.js';
import type { Contour, Point, Segment } from '../outline.js';
import { at, refusal } from '../refusal.js';
import { TWIPS } from './units.js';
import { readPathData, type Command } from './path-data.js';
import type { PathBuilder, PathStep } from './path.js';

/** How many twips one unit of a path is. */
export const unitOf = ({ units }: PathBuilder): number => {
  if (units === 'pixels' || units === 'twips') return units === 'pixels' ? TWIPS : 1;
  throw refusal('invalid', 'the units "pixels" or "twips"', summarize(units));
};

const stepsOf = (path: PathBuilder): PathStep[] => {
  const steps: PathStep[] = [];
  for (let { last } = path; last; { last } = last.before) steps.push(last.step);
  return steps.reverse();
};

const parseSvg = (data: string): readonly Command[] => {
  const { commands, fault } = readPathData(data);
  if (fault === undefined) return commands;
  throw refusal('invalid', 'SVG path data', fault);
};

const checked = (command: Command): Command => {
  const wrong = command.findIndex((value, index) => index > 0 && !Number.isFinite(value));
  if (wrong < 0) return command;
  throw refusal('invalid', 'a finite coordinate', summarize(command[wrong]));
};

/** The contours that commands draw, times `unit`, with relative and smooth steps worked out. */
export const trace = (commands: readonly Command[], unit: number): Contour[] => {
  const contours: { start: Point; segments: Segment[]; closed?: boolean }[] = [
    { start: [0, 0], segments: [] },
  ];
  let pen: Point = [0, 0];
  let previous: Segment | undefined;

  for (const [letter, ...values] of commands) {
    const { start, segments } = contours.at(-1)!;
    const kind = letter.toUpperCase();
    const [x, y]: Point = letter === kind ? [0, 0] : pen;
    const point = (index: number): Point => [
      x + values[index]! * unit,
      y + values[index + 1]! * unit,
    ];
    const mirrored = (degree: number): Point => {
      const control = previous?.length === degree ? previous.at(-2)! : pen;
      return [2 * pen[0] - control[0], 2 * pen[1] - control[1]];
    };
    const segmentOf = (): Segment => {
      if (kind === 'H') return [[point(0)[0], pen[1]]];
      if (kind === 'V') return [[pen[0], point(-1)[1]]];
      if (kind === 'Q') return [point(0), point(2)];
      if (kind === 'T') return [mirrored(2), point(0)];
      if (kind === 'C') return [point(0), point(2), point(4)];
      if (kind === 'S') return [mirrored(3), point(0), point(2)];
      return [kind === 'Z' ? start : point(0)];
    };
    previous = segmentOf();
    pen = previous.at(-1)!;
    if (kind !== 'M') segments.push(previous);
    if (kind === 'Z') contours.at(-1)!.closed = true;
    if (kind === 'M' || kind === 'Z') contours.push({ start: pen, segments: [] });
  }
  return contours.filter(({ segments }) => segments.length > 0);
};

/** The contours of a path, in twips. */
export const contoursOf = (path: PathBuilder): Contour[] => {
  const unit = unitOf(path);
  const commands = stepsOf(path).flatMap((step, index) =>
    at([index], () => (typeof step === 'string' ? parseSvg(step) : [step]).map(checked)),
  );
  return trace(commands, unit);
};
