import type { Typed } from '../../combinators/index.js';
import { counted, memoize, property, quote } from '../../combinators/internal.js';
import { hiddenEvents, maskOf } from '../../tags/clip-actions.js';
import { asStandard } from '../walk/catalog.js';
import type { Timeline } from '../walk/tags.js';
import type { FindingKind, Rule } from './model.js';

const LATE_LABEL: FindingKind = {
  code: 'id-out-of-range',
  rule: 'label-past-last-frame',
  severity: 'warning',
};

const isFrameEnd = ({ type }: Typed): boolean => type === 'ShowFrame';

/** Each label and scene names a frame that its timeline has. */
export const labelRule: Rule = ({ catalog, movie }) => {
  const framesOf = memoize((timeline: Timeline) => {
    const shown = timeline.tags.filter(isFrameEnd).length;
    const wrong = property(property(timeline, 'wire'), 'frameCount');
    const declared = property(wrong, 'actual') === shown ? Number(property(wrong, 'declared')) : 0;
    // Tags after the last ShowFrame are a frame if the file counts them as one, or has no other.
    const lastEnd =
      declared > shown || shown === 0 ? Infinity : timeline.tags.findLastIndex(isFrameEnd);
    return { count: Math.max(shown, declared), lastEnd };
  });
  return ({ record, parent, index }, report) => {
    const tag = asStandard(catalog, record);
    const owner = parent ? asStandard(catalog, parent.record) : movie;
    if (!owner || !('tags' in owner)) return;
    if (tag?.type === 'FrameLabel' && index > framesOf(owner).lastEnd) {
      report(LATE_LABEL, [], `the label ${quote(tag.name)} has no ShowFrame after it`);
    }
    if (tag?.type !== 'DefineSceneAndFrameLabelData') return;
    const { count } = framesOf(owner);
    for (const key of ['scenes', 'labels'] as const) {
      tag[key].forEach(({ frame, name }, position) => {
        if (frame < count || frame === 0) return;
        const cause = `${quote(name)} is at frame ${frame}, counted from 0, of ${counted(count, 'frame')}`;
        report(LATE_LABEL, [key, position, 'frame'], cause);
      });
    }
  };
};

/** No handler waits for an event that its placement's mask lacks. */
export const eventMaskRule: Rule =
  ({ catalog }) =>
  ({ record }, report) => {
    const tag = asStandard(catalog, record);
    if (!tag || !('clipActions' in tag)) return;
    const hidden = hiddenEvents(tag.wire);
    tag.clipActions?.forEach(({ events }, index) => {
      const lost = events.filter((event) => maskOf(event) & hidden);
      if (lost.length === 0) return;
      const cause = `the file's event mask lacks ${lost.join(', ')}, so players do not run this handler then; delete the placement's wire.allEvents to run it`;
      report(
        { code: 'malformed-tag', rule: 'hidden-handler' },
        ['clipActions', index, 'events'],
        cause,
      );
    });
  };
