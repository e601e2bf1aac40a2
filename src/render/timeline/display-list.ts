// With no scripts, what a sprite shows follows from its character and its age: the number of frames
// that it has been on the stage. So any frame can be worked out without playing those before it.
import { refusal, refuse } from '../../movie/edit/errors.js';
import { pathOf } from '../../movie/walk/tree.js';
import type { Characters } from '../characters.js';
import type { ButtonState, DisplayObject } from '../model.js';
import { NO_TINT } from '../tint.js';
import { checkNesting, countObjects, heed, type Work } from '../work.js';
import { notDrawn, plainObject, type Placement } from './placements.js';
import { scriptNotRun, type Timeline, type Timelines } from './timelines.js';

/** What it takes to play a movie. */
export interface Player {
  readonly characters: Characters;
  readonly timelines: Timelines;
}

/** Options that apply to the symbol being drawn, but not to the objects inside it. */
export interface Pose {
  readonly ignoreStop?: boolean;
  readonly buttonState?: ButtonState;
}

type Child = readonly [object: DisplayObject, age: number];

/** Whether the object in the last frame lives on as the one that the first frame would make. */
const survives = ({ object: old }: Placement, { object: next }: Placement): boolean =>
  old.id === next.id && old.ratio === next.ratio;

const ageAfterLooping = (
  placement: Placement,
  { frames }: Timeline,
  frame: number,
  age: number,
  lastByDepth: () => ReadonlyMap<number, Placement>,
): number => {
  const { depth } = placement.object;
  const old = placement.since === 1 ? lastByDepth().get(depth) : undefined;
  if (old?.since === 1) return age;
  const lives = old !== undefined && survives(old, placement);
  return frame - placement.since + 1 + (lives ? frames.length - old.since + 1 : 0);
};

const spriteChildren = (
  id: number,
  age: number,
  { ignoreStop }: Pose,
  { timelines }: Player,
  work: Work,
): { readonly frame: number; readonly children: readonly Child[] } => {
  const timeline = timelines(id);
  const { frames, loops, firstScript } = timeline;
  const end = (ignoreStop ? undefined : timeline.stopsAt) ?? (loops ? Infinity : frames.length);
  const played = Math.min(age, end);
  const frame = ((played - 1) % frames.length) + 1;
  if (firstScript && firstScript <= played) work.warnings.add(scriptNotRun(id, firstScript));
  let last: ReadonlyMap<number, Placement> | undefined;
  const lastByDepth = () =>
    (last ??= new Map(frames.at(-1)!.placements.map((held) => [held.object.depth, held])));
  const children = heed(work, frames[frame - 1]!).placements.map((placement): Child => [
    placement.object,
    played > frames.length && frames.length > 1
      ? ageAfterLooping(placement, timeline, frame, age, lastByDepth)
      : age - placement.since + 1,
  ]);
  return { frame, children };
};

const buttonChildren = (
  id: number,
  state: ButtonState,
  { characters }: Player,
  work: Work,
): readonly DisplayObject[] => {
  const tag = characters.tagOf(id);
  if (tag?.type !== 'DefineButton' && tag?.type !== 'DefineButton2') return [];
  const tints = characters.buttonTints.get(id);
  const objects = tag.records.flatMap((record, index) => {
    if (!record.states.includes(state)) return [];
    const kind = characters.kindOf(record.id);
    if (kind === undefined) work.warnings.add(notDrawn(record.id, characters));
    if (kind === undefined) return [];
    const object = { ...plainObject(kind, record.id, record.depth), matrix: record.matrix };
    if (!('colorTransform' in record)) {
      return [{ ...object, colorTransform: tints?.[index] ?? tints?.[0] ?? NO_TINT }];
    }
    const { colorTransform, filters = [], blendMode = 'normal' } = record;
    return [{ ...object, colorTransform, filters, blendMode }];
  });
  return objects.sort((a, b) => a.depth - b.depth);
};

const containsItself = (id: number, { characters }: Player): never => {
  const node = characters.directory.definitions.get(id);
  const cause = `character ${id} contains itself, so its picture has no end`;
  return refuse(refusal('limit', node ? pathOf(node) : [], 'a finite picture', 'a circle', cause));
};

/** An object with all that is in it, after it has been shown for `age` frames. */
export const objectAt = (
  root: DisplayObject,
  rootAge: number,
  rootPose: Pose,
  player: Player,
  work: Work,
): DisplayObject => {
  const ancestors: number[] = [];
  const expand = (object: DisplayObject, age: number, pose: Pose): DisplayObject => {
    const { kind, id } = object;
    if (kind !== 'sprite' && kind !== 'button') return object;
    // A sprite may place itself in a later frame and still be finite. Report a cycle only at the
    // depth limit.
    if (ancestors.length >= work.limits.maxNesting && ancestors.includes(id)) {
      containsItself(id, player);
    }
    checkNesting(work, ancestors.push(id), 'sprites');
    const { children, ...frame } =
      kind === 'sprite'
        ? spriteChildren(id, age, pose, player, work)
        : {
            children: buttonChildren(id, pose.buttonState ?? 'up', player, work).map(
              (child): Child => [child, age],
            ),
          };
    countObjects(work, children.length);
    const expanded = children.map(([child, childAge]) => expand(child, childAge, {}));
    ancestors.pop();
    return { ...object, ...frame, children: expanded };
  };
  work.objects = 0;
  return expand(root, rootAge, rootPose);
};

/** How many frames it takes to see an object's own timeline or, if that is still, any in it. */
export const lengthOf = (object: DisplayObject, timelines: Timelines, isRoot = true): number => {
  const timeline = object.kind === 'sprite' ? timelines(object.id) : undefined;
  const own = (isRoot ? undefined : timeline?.stopsAt) ?? timeline?.frames.length ?? 1;
  if (own > 1) return own;
  return object.children.reduce(
    (most, child) => Math.max(most, lengthOf(child, timelines, false)),
    1,
  );
};

/** The most frames that a sprite inside an object plays before it stops or loops. */
export const longestIn = ({ children }: DisplayObject, timelines: Timelines): number =>
  children.reduce((most, child) => {
    const timeline = child.kind === 'sprite' ? timelines(child.id) : undefined;
    const own = timeline?.stopsAt ?? timeline?.frames.length ?? 1;
    return Math.max(most, own, longestIn(child, timelines));
  }, 1);
