import { element, escaped } from '../../media/extract/svg/markup.js';
import { painted, solid } from '../../media/extract/svg/paints.js';
import { genericFamily } from '../text/generic-family.js';
import type { Lettering } from '../scene/model.js';
import { WHITE, tintColor } from '../tint.js';
import { placement } from './definitions.js';

/** The name is text from the file, and goes into a CSS string. */
const familyList = (name: string): string => {
  const generic = genericFamily(name);
  return name.startsWith('_')
    ? generic
    : `'${name.replace(/[^\p{L}\p{N} _.+-]/gu, '')}', ${generic}`;
};

/** Letters in whatever font of that name the viewer has. */
export const textElement = ({
  text,
  font,
  size,
  matrix,
  tint,
  extent,
  glyphs,
}: Lettering): string =>
  element(
    'text',
    {
      transform: placement(matrix),
      'font-family': familyList(font.name),
      'font-size': size,
      'font-weight': font.bold ? 'bold' : undefined,
      'font-style': font.italic ? 'italic' : undefined,
      // With the font's own widths known, the line is as long in every viewer.
      textLength: glyphs && extent.xMax > 0 ? extent.xMax : undefined,
      ...painted('fill', solid(tintColor(WHITE, tint))),
      'xml:space': 'preserve',
    },
    escaped(text),
  );
