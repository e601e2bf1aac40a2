import { IDENTITY_COLOR_TRANSFORM } from '../../../records/color.js';
import type { ButtonRecord } from '../../../tags/buttons.js';
import { resized, without, type Repairs } from './repair.js';
import { validKey } from './placement.js';

const shown = <R extends ButtonRecord>(record: R): R => ({
  ...record,
  states: record.states.length > 0 ? record.states : ['up'],
  depth: Math.max(record.depth, 1),
});

/** The repairs of buttons. */
export const buttonRepairs: Repairs = {
  DefineButton: (tag) => ({ ...tag, records: tag.records.map(shown) }),
  DefineButton2: (tag, { version }) => ({
    ...tag,
    records: tag.records.map((record) =>
      shown(version >= 8 ? record : without(record, 'filters', 'blendMode')),
    ),
    buttonActions: tag.buttonActions.map((action) => ({
      ...action,
      key: version >= 4 && action.key !== 0 ? validKey(action.key) : 0,
    })),
  }),
  // The specification has one transform, where Flash writes several.
  DefineButtonCxform: (tag) => ({
    ...tag,
    colorTransforms: resized(tag.colorTransforms, 1, IDENTITY_COLOR_TRANSFORM),
  }),
};
