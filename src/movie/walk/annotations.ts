import type { Typed } from '../../combinators/index.js';
import { property } from '../../combinators/internal.js';
import { annotationsOf, type CustomFont, type ExternalMedia } from '../../tags/annotations.js';
import type { Movie } from '../model.js';
import type { Catalog } from './catalog.js';
import { definedBy } from './ids.js';

/** What a custom tag says that it defines. */
export const customDefinition = (
  { tags }: Catalog,
  tag: Typed,
): CustomFont | ExternalMedia | undefined => annotationsOf(tags.get(tag.type))?.defines?.(tag);

/** The font that a custom tag defines, with its id. */
export const customFont = (
  catalog: Catalog,
  tag: Typed,
): (CustomFont & { readonly id: number }) | undefined => {
  const font = customDefinition(catalog, tag);
  if (font?.kind !== 'font') return undefined;
  const [id] = definedBy(catalog, tag);
  return id === undefined ? undefined : { ...font, id };
};

const FIRST_SCALEFORM_CODE = 1000;

/** How many tags of Scaleform's own open a movie. They come ahead of FileAttributes. */
export const scaleformOpening = (catalog: Catalog, { scaleform, tags }: Movie<Typed>): number => {
  if (!scaleform) return 0;
  const end = tags.findIndex((tag) => {
    const code = catalog.tags.get(tag.type)?.code ?? property(tag, 'code');
    return tag.type !== 'Unknown' && !(Number(code) >= FIRST_SCALEFORM_CODE);
  });
  return end < 0 ? tags.length : end;
};
