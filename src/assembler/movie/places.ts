// Where a script sits, as a name for its file and in words.
import type { Path, Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import { valueAt } from '../../movie/edit/paths.js';
import type { ButtonAction } from '../../tags/buttons.js';
import type { Tag } from '../../tags/model.js';

/** Where a script sits. */
export interface ScriptPlace {
  /** The sprite or button that it belongs to, or 0 for the main timeline. */
  readonly id: number;
  /** The words of its name, after the id. */
  readonly words: readonly (string | number)[];
  readonly title: string;
}

/** A frame of a timeline. */
export interface FramePlace {
  readonly timeline: number;
  readonly frame: number;
}

/** What ActionScript calls each change of a button's state. */
const BUTTON_EVENTS: Readonly<Record<string, string>> = {
  idleToOverUp: 'rollOver',
  overUpToIdle: 'rollOut',
  overUpToOverDown: 'press',
  overDownToOverUp: 'release',
  overDownToOutDown: 'dragOut',
  outDownToOverDown: 'dragOver',
  outDownToIdle: 'releaseOutside',
  idleToOverDown: 'dragOver',
};

const eventsOf = ({
  transitions,
  key,
  overDownToIdle,
}: Omit<ButtonAction, 'actions'>): readonly string[] => [
  ...new Set([
    ...transitions.map((change) => BUTTON_EVENTS[change] ?? String(change)),
    ...(overDownToIdle ? ['dragOut'] : []),
    ...(key === 0 ? [] : [`key${key}`]),
  ]),
];

/** The place of the AVM1 script at a path within a tag. `tag` is the same record, if it is a standard one. */
export const placeOf = (
  record: Typed,
  tag: Tag | undefined,
  path: Path,
  { timeline, frame }: FramePlace,
): ScriptPlace => {
  const title = `frame ${frame} of ${timeline === 0 ? 'the main timeline' : `sprite ${timeline}`}`;
  const onFrame = { id: timeline, words: [`frame${frame}`], title };
  if (tag === undefined)
    return {
      ...onFrame,
      words: [...onFrame.words, record.type],
      title: `a ${record.type} in ${title}`,
    };
  if (tag.type === 'DoInitAction')
    return { id: tag.id, words: ['init'], title: `the init action of sprite ${tag.id}` };
  if (tag.type === 'DefineButton' || tag.type === 'DefineButton2') {
    const events =
      tag.type === 'DefineButton' ? ['release'] : eventsOf(tag.buttonActions[Number(path[1])]!);
    return {
      id: tag.id,
      words: ['button', ...events],
      title: `on (${events.join(', ')}) of button ${tag.id}`,
    };
  }
  if (!('depth' in tag)) return onFrame;
  const events = [property(valueAt(tag, path.slice(0, -1)), 'events')].flat().map(String);
  const words = [...onFrame.words, `depth${tag.depth}`, ...events];
  return {
    id: timeline,
    words,
    title: `onClipEvent (${events.join(', ')}) at depth ${tag.depth} in ${title}`,
  };
};

const LONGEST_NAME = 100;

/** Letters that a file system might fold, refuse or hide are given by their codes. */
const safeWord = (word: string | number): string =>
  String(word)
    .slice(0, LONGEST_NAME)
    .replace(/[^ -~]/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`)
    .replace(/[^A-Za-z\d]+/g, '-');

/** Makes names that start with a digit, hold only letters, digits and hyphens, and differ in more than case. */
export const scriptNamer = (): ((place: Omit<ScriptPlace, 'title'>) => string) => {
  const uses = new Map<string, number>();
  return ({ id, words }) => {
    const stem = [id >>> 0, ...words]
      .map(safeWord)
      .join('-')
      .replace(/-+/g, '-')
      .slice(0, LONGEST_NAME)
      .replace(/-$/, '');
    const use = (uses.get(stem.toLowerCase()) ?? 0) + 1;
    uses.set(stem.toLowerCase(), use);
    // No stem has two hyphens in a row, so this is no other script's name.
    return use === 1 ? stem : `${stem}--${use}`;
  };
};
