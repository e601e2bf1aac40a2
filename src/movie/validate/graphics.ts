import type { Path } from '../../combinators/index.js';
import { counted, type Description } from '../../combinators/internal.js';
import type { ShapeRecord, Styles } from '../../records/shape-records.js';
import type { DefineShape } from '../../tags/shapes.js';
import { asStandard } from '../walk/catalog.js';
import { sites } from '../walk/sites.js';
import type { Report, Rule } from './model.js';

const RATIOS = ['ratio', 'startRatio', 'endRatio'] as const;

interface Graded {
  readonly stops: readonly Partial<Record<(typeof RATIOS)[number], number>>[];
}

const isGradient = (description: Description): boolean =>
  description.kind === 'struct' &&
  ['spread', 'interpolation', 'stops'].every((name) =>
    description.fields.some(({ key }) => key === name),
  );

const gradients = sites((description) => isGradient(description) || undefined);

const checkStops = ({ stops }: Graded, path: Path, report: Report): void => {
  if (stops.length < 2) {
    const cause = `a gradient needs 2 stops, and this one has ${stops.length}`;
    report('too-few-stops', [...path, 'stops'], cause);
  }
  for (const key of RATIOS) {
    stops.forEach((stop, index) => {
      const [ratio, previous] = [stop[key], stops[index - 1]?.[key]];
      if (ratio === undefined || previous === undefined || ratio >= previous) return;
      const cause = `the ratio ${ratio} comes after ${previous}`;
      report('stops-out-of-order', [...path, 'stops', index, key], cause);
    });
  }
};

/** Each gradient has two stops or more, in order. */
export const gradientRule: Rule =
  ({ catalog }) =>
  ({ record }, report) => {
    const description = catalog.tags.get(record.type)?.description;
    if (!description) return;
    gradients(
      description,
      record,
      (fill, _, path) => (checkStops(fill as Graded, path, report), fill),
      catalog.contexts,
    );
  };

type StyleLists = Readonly<Record<'fillStyles' | 'lineStyles', readonly unknown[]>>;

const CHOICES = [
  ['fillStyle0', 'fillStyles', 'fill style'],
  ['fillStyle1', 'fillStyles', 'fill style'],
  ['lineStyle', 'lineStyles', 'line style'],
] as const satisfies readonly (readonly [string, keyof Styles, string])[];

type Records = readonly ShapeRecord<unknown>[];

/** Whether an edge is drawn while the style that one record chooses is in force. */
const isDrawnWith = (
  records: Records,
  index: number,
  key: (typeof CHOICES)[number][0],
): boolean => {
  for (let at = index + 1; at < records.length; at++) {
    const record = records[at]!;
    if (record.type !== 'StyleChange') return true;
    if (record.newStyles || record[key] !== undefined) return false;
  }
  return false;
};

const checkStyles = (first: StyleLists, records: Records, path: Path, report: Report): void => {
  let styles = first;
  records.forEach((record, index) => {
    if (record.type !== 'StyleChange') return;
    styles = record.newStyles ?? styles;
    for (const [key, list, noun] of CHOICES) {
      const [chosen = 0, { length }] = [record[key], styles[list]];
      if (chosen <= length) continue;
      const cause = `style ${chosen} is chosen from ${counted(length, noun)}`;
      const severity = isDrawnWith(records, index, key) ? 'error' : 'warning';
      report({ code: 'style-out-of-range', severity }, [...path, index, key], cause);
    }
  });
};

/** In a DefineShape, players take a count of 255 as it is, and not as the start of a longer one. */
const MOST_OLD_STYLES = 255;

const checkStyleCounts = (shape: DefineShape, report: Report): void => {
  const check = (styles: StyleLists, path: Path): void => {
    for (const key of ['fillStyles', 'lineStyles'] as const) {
      const { length } = styles[key];
      if (length <= MOST_OLD_STYLES) continue;
      const cause = `players read at most ${MOST_OLD_STYLES} styles in a DefineShape, and this list has ${length}; use a DefineShape2`;
      report({ code: 'style-out-of-range', rule: 'too-many-styles' }, [...path, key], cause);
    }
  };
  check(shape, []);
  shape.records.forEach((record, index) => {
    if (record.type === 'StyleChange' && record.newStyles)
      check(record.newStyles, ['records', index, 'newStyles']);
  });
};

/** A shape chooses only styles that it has, and has no more than players read. */
export const styleRule: Rule =
  ({ catalog }) =>
  ({ record }, report) => {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'DefineShape') checkStyleCounts(tag, report);
    switch (tag?.type) {
      case 'DefineShape':
      case 'DefineShape2':
      case 'DefineShape3':
      case 'DefineShape4':
        return checkStyles(tag, tag.records, ['records'], report);
      case 'DefineMorphShape':
      case 'DefineMorphShape2':
        return checkStyles(tag, tag.startEdges.records, ['startEdges', 'records'], report);
    }
  };
