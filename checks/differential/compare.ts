import { swf } from 'swf-parser';
import { isBytes, withoutWire, type Actions, type Movie, type Tag } from '../../src/index.js';
import { pairActions } from './actions.js';
import { definitions } from './definitions.js';
import { compareFields, type Difference } from './differences.js';
import type { Restated } from './model.js';
import { peerMovie } from './peer.js';
import { scriptsOf } from './scripts.js';
import { timeline } from './timeline.js';

/** Hears what a comparison finds. */
export interface Observer {
  compared(kind: 'tag' | 'action' | 'other', type: string, fields: number): void;
  /** The peer refused a record that we read, or gave no answer. */
  unread(type: string, why: 'refused' | 'no answer'): void;
  differs(difference: Difference): void;
}

const restatements = { ...definitions, ...timeline } as Readonly<
  Record<string, ((tag: Tag) => Restated) | undefined>
>;

const compare = (
  observer: Observer,
  kind: 'tag' | 'action' | 'other',
  record: { readonly type: string },
  restated: unknown,
  peer: unknown,
): void => {
  const { type } = record;
  const fields = compareFields(restated, peer, (field, ours, theirs) =>
    observer.differs({ type, field, ours, theirs, record }),
  );
  observer.compared(kind, type, fields);
};

const peerScriptsOf = (tag: swf.Tag, ours: Tag): readonly Uint8Array[] => {
  if (tag.type === swf.TagType.PlaceObject) {
    const handlers = ('clipActions' in ours && ours.clipActions) || [];
    // If swf-parser misses a handler's key, it takes that byte for the start of the script.
    return (tag.clipActions ?? []).map(({ actions, keyCode }, index) =>
      keyCode === undefined &&
      handlers[index]?.events.includes('keyPress') &&
      handlers[index].key === actions[0]
        ? actions.subarray(1)
        : actions,
    );
  }
  if (tag.type === swf.TagType.DefineButton) return tag.actions.map(({ actions }) => actions);
  return 'actions' in tag ? [tag.actions] : [];
};

const compareScript = (observer: Observer, script: Actions, bytes: Uint8Array): void => {
  if (isBytes(script))
    return compare(observer, 'other', { type: 'script as bytes' }, script, bytes);
  const { pairs, after } = pairActions(script, bytes);
  for (const { action, ours, theirs } of pairs) {
    if (theirs) compare(observer, 'action', action, ours, theirs);
    else observer.unread(action.type, 'refused');
  }
  compare(observer, 'other', { type: 'end of script' }, 0, after ?? 0);
};

/** A declared count is in `wire` only if it is not the number of ShowFrame tags. */
const frameCountOf = ({ tags, wire }: Pick<Movie, 'tags' | 'wire'>): number =>
  (wire?.frameCount as { declared: number } | undefined)?.declared ??
  tags.filter(({ type }) => type === 'ShowFrame').length;

const compareTag = (observer: Observer, stored: Tag, peer: swf.Tag | undefined): void => {
  if (!peer) return observer.unread(stored.type, 'no answer');
  const isRaw = peer.type === swf.TagType.RawBody;
  if (peer.type === swf.TagType.Raw || (isRaw && !('code' in stored)))
    return observer.unread(stored.type, 'refused');
  if ('code' in stored) {
    const { code, data } = stored;
    const theirs = isRaw ? { code: peer.code, data: peer.data } : swf.TagType[peer.type];
    return compare(observer, 'other', stored, { code, data }, theirs);
  }
  const tag = stored.type === 'DefineSprite' ? stored : withoutWire(stored);
  const restated = { ...restatements[tag.type]?.(tag), wire: undefined };
  if (tag.type === 'DefineSprite' && peer.type === swf.TagType.DefineSprite) {
    Object.assign(restated, { frameCount: frameCountOf(tag) });
    compareTags(observer, tag.tags, peer.tags);
  }
  compare(observer, 'tag', stored, restated, { ...peer, type: swf.TagType[peer.type] });
  const [scripts, peerScripts] = [scriptsOf(tag), peerScriptsOf(peer, tag)];
  // Lists of different lengths have been reported with the tag.
  if (scripts.length === peerScripts.length)
    scripts.forEach((script, index) => compareScript(observer, script, peerScripts[index]!));
};

const compareTags = (
  observer: Observer,
  tags: readonly Tag[],
  peers: readonly (swf.Tag | undefined)[],
): void => {
  compare(observer, 'other', { type: 'number of tags' }, tags.length, peers.length);
  tags.slice(0, peers.length).forEach((tag, index) => compareTag(observer, tag, peers[index]));
};

/** Compares a movie with what the peers read from its inflated body. */
export const compareMovie = (observer: Observer, movie: Movie, body: Uint8Array): void => {
  const { header, tags } = peerMovie(movie.version, body);
  const ours = {
    swfVersion: movie.version,
    frameSize: withoutWire(movie.frameSize),
    frameRate: movie.frameRate,
    frameCount: frameCountOf(movie),
  };
  compare(observer, 'other', { type: 'header' }, ours, header);
  compareTags(observer, movie.tags, tags);
};
