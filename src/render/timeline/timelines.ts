import { property } from '../../combinators/internal.js';
import { framesOf } from '../../movie/query/frames.js';
import { asStandard } from '../../movie/walk/catalog.js';
import type { Tag } from '../../tags/model.js';
import { STAGE, timelineName, type Characters } from '../characters.js';
import type { WithWarnings } from '../model.js';
import { cached, spend, startWork } from '../work.js';
import { as3FrameScripts } from './as3-stop.js';
import { avm1Effect } from './avm1-stop.js';
import { applyTag, type Placement } from './placements.js';
import type { ScriptEffect } from './script-effect.js';

/** One frame of a timeline, on its first pass. */
export interface Frame extends WithWarnings {
  /** From the lowest depth up. */
  readonly placements: readonly Placement[];
}

/** The stage or a sprite, played once from its tags. */
export interface Timeline {
  /** At least one. */
  readonly frames: readonly Frame[];
  readonly labels: ReadonlyMap<string, number>;
  /** The first frame with a plain `stop()`, from 1. */
  readonly stopsAt: number | undefined;
  readonly loops: boolean;
  /** The first frame whose script does more than stop, from 1. */
  readonly firstScript: number | undefined;
}

/** The timeline of a sprite's id, or of `STAGE`. */
export type Timelines = (id: number) => Timeline;

const replay = (frames: readonly (readonly Tag[])[], characters: Characters): readonly Frame[] => {
  // It has a budget of its own, so that no result depends on what was drawn before.
  const work = startWork(characters.limits);
  const depths = new Map<number, Placement>();
  let last: Frame = { placements: [], warnings: [] };
  return frames.map((tags, index) => {
    const changes = tags.filter((tag) =>
      applyTag(tag, depths, index + 1, characters, work.warnings),
    );
    if (changes.length === 0 && work.warnings.size === last.warnings.length) return last;
    spend(work, depths.size + work.warnings.size);
    const placements = [...depths.values()].sort((a, b) => a.object.depth - b.object.depth);
    return (last = { placements, warnings: [...work.warnings] });
  });
};

const avm1Effects = (tags: readonly Tag[]): readonly ScriptEffect[] =>
  tags.flatMap((tag) => (tag.type === 'DoAction' ? [avm1Effect(tag.actions)] : []));

/** Makes the look-up of a movie's timelines. Each is played when it is first asked for. */
export const timelinesOf = (characters: Characters): Timelines => {
  const { tags: ownTags, movie, library } = characters;
  const isAs3 = ownTags.some((tag) => tag.type === 'FileAttributes' && tag.actionScript3);
  const frameScriptsOf = as3FrameScripts(ownTags);
  const classNames = new Map(
    ownTags
      .flatMap((tag) => (tag.type === 'SymbolClass' ? tag.symbols : []))
      .map(({ id, name }) => [id === 0 ? STAGE : id, name]),
  );

  return cached((id) => {
    const sprite = characters.tagOf(id);
    const holder = sprite?.type === 'DefineSprite' ? sprite : movie;
    const tags = holder.tags.flatMap((tag) => asStandard(library.catalog, tag) ?? []);
    const shown = framesOf({ tags });
    // A player shows what a timeline without any ShowFrame has placed.
    const frames = shown.length > 0 ? shown : [{ tags, labels: [] }];
    const className = isAs3 ? classNames.get(id) : undefined;
    const scripts = className === undefined ? undefined : frameScriptsOf(className);
    const effects = frames.map((frame, index) =>
      isAs3 ? [scripts?.get(index)] : avm1Effects(frame.tags),
    );
    const firstThat = (does: keyof ScriptEffect): number | undefined =>
      effects.findIndex((list) => list.some((effect) => effect?.[does])) + 1 || undefined;
    const labels = new Map<string, number>();
    frames.forEach((frame, index) => {
      for (const label of frame.labels) if (!labels.has(label)) labels.set(label, index + 1);
    });
    return {
      frames: replay(
        frames.map((frame) => frame.tags),
        characters,
      ),
      labels,
      stopsAt: firstThat('stops'),
      // Without an End tag, a player waits for more.
      loops: !property(property(holder.wire, 'tags'), 'unterminated'),
      firstScript: firstThat('doesMore'),
    };
  });
};

/** The warning for a timeline whose scripts might change the picture. */
export const scriptNotRun = (id: number, frame: number): string =>
  `${timelineName(id)} has a script in frame ${frame}, which is not run`;
