import * as swf from 'swf-codec';
import { bounds, htmlField } from './fixtures.js';

export const classes = (symbols) => ({
  type: 'SymbolClass',
  symbols: swf.exportAssets(symbols).assets,
});

/** An outline that tells which code it was made for. */
export const outline = (code) => ({ records: [{ type: 'Line', dx: code, dy: 1 }] });

/** A font called Face, from its letters or its codes. */
export const embedded = (id, letters, fields = {}) => {
  const codes = Array.from(letters, (letter) => letter.charCodeAt?.(0) ?? letter);
  const flags = { shiftJis: false, smallText: false, ansi: false, italic: false, bold: false };
  const glyphs = codes.map(outline);
  return {
    type: 'DefineFont2',
    id,
    ...flags,
    language: 'none',
    name: 'Face',
    glyphs,
    codes,
    ...fields,
  };
};

export const field = (id, fontId, text, fields = {}) => ({
  ...htmlField(id, text),
  html: false,
  useOutlines: true,
  fontId,
  height: 200,
  ...fields,
});

export const html = (id, fontId, text, fields) =>
  field(id, fontId, text, { html: true, ...fields });

export const staticText = (id, fontId, ...indexes) => ({
  type: 'DefineText',
  id,
  bounds,
  matrix: swf.IDENTITY_MATRIX,
  records: indexes.map((index, run) => ({
    ...(run === 0 && { fontId, height: 200 }),
    glyphs: [{ index, advance: 100 }],
  })),
});
