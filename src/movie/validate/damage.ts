import type { Malformed, Typed } from '../../combinators/index.js';
import { once, property } from '../../combinators/internal.js';
import { asStandard } from '../walk/catalog.js';
import { mentionsIn } from '../walk/ids.js';
import { leadingId } from '../walk/opaque.js';
import type { Rule, Severity } from './model.js';

/** Tags for tools, and hints without which a movie plays the same. */
const DISPENSABLE =
  /^(Metadata|Protect|Enable\w+|DebugID|ProductInfo|SerialNumber|NameCharacter|DefineFontName|DefineFontAlignZones|CSMTextSettings|GenCommand|CharacterSet|FontRef)$/;

/** Tags that start with a character's id and matter only where it is used. A font is also found by name. */
const FOR_ONE_CHARACTER =
  /^Define(Shape|Morph|Bits|Sound|Text|EditText|Button|Sprite|Video|Binary|Scaling)/;

const choiceOf = (record: unknown, key: string): unknown => property(property(record, 'wire'), key);

/** Each tag could be read whole. It is an error only if the movie needs what was lost. */
export const damageRule: Rule = ({ catalog, movie, nodes }) => {
  const usedIds = once(
    () =>
      new Set(
        nodes.flatMap(({ record }) =>
          mentionsIn(catalog, record)
            .filter(({ role }) => role === 'uses')
            .map(({ id }) => id),
        ),
      ),
  );
  const typeOf = ({ code }: Malformed): string =>
    catalog.tagSet.tags.find((codec) => codec.code === code)?.type ?? 'tag';
  const isNeeded = (type: string, record: Typed): boolean =>
    FOR_ONE_CHARACTER.test(type)
      ? usedIds().has(leadingId(record) ?? NaN)
      : !DISPENSABLE.test(type);
  const severityOf = (isLoss: boolean): Severity => (isLoss ? 'error' : 'warning');

  return ({ record, parent }, report) => {
    const isCut = choiceOf(record, 'cutShort') !== undefined;
    // Junk after the last frame reads as a cut tag, and then no frame is missing.
    const frames = isCut && choiceOf(parent?.record ?? movie, 'frameCount');
    const isJunk =
      isCut && !(Number(property(frames, 'declared')) > Number(property(frames, 'actual')));
    if (isCut) {
      const cause = 'the tag declares more bytes than were left for it';
      report({ code: 'cut-tag', severity: severityOf(!isJunk) }, [], cause);
    }
    const tag = asStandard(catalog, record);
    if (tag?.type !== 'Malformed') return;
    const type = typeOf(tag);
    const cause = `this ${type} cannot be read: ${tag.error?.message}`;
    report(
      { code: 'malformed-tag', severity: severityOf(!isJunk && isNeeded(type, tag)) },
      [],
      cause,
    );
  };
};

/** No text is hidden by stray zeros, which players take for the text's own fields. */
export const strayZerosRule: Rule =
  ({ catalog }) =>
  ({ record }, report) => {
    if (choiceOf(record, 'hasStrayZeros') !== true) return;
    const tag = asStandard(catalog, record);
    if (!tag || ('records' in tag && tag.records.length === 0)) return;
    const cause =
      'players read the stray zeros after the bounds as an empty text; delete wire.hasStrayZeros to show it';
    report({ code: 'malformed-tag', rule: 'stray-zeros', severity: 'warning' }, [], cause);
  };
