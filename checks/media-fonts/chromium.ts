import type { Page } from 'playwright-core';

/** The width of some text and the box of its ink (left, right, top, bottom), in ems with y downwards. */
export interface Measure {
  readonly width: number;
  readonly box: readonly number[];
}

/** How Chromium measures texts in a font file. It rejects if the browser refuses the file. */
export const measured = (
  page: Page,
  file: Uint8Array,
  texts: readonly string[],
): Promise<Measure[]> =>
  page.evaluate(
    async ({ base64, texts }) => {
      const size = 256;
      const family = `F${document.fonts.size}`;
      const bytes = Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0));
      document.fonts.add(await new FontFace(family, bytes).load());
      const context = document.createElement('canvas').getContext('2d')!;
      Object.assign(context, { font: `${size}px ${family}`, textRendering: 'geometricPrecision' });
      return texts.map((text) => {
        const found = context.measureText(text);
        const across = [-found.actualBoundingBoxLeft, found.actualBoundingBoxRight];
        const down = [-found.actualBoundingBoxAscent, found.actualBoundingBoxDescent];
        return { width: found.width / size, box: [...across, ...down].map((side) => side / size) };
      });
    },
    { base64: Buffer.from(file).toString('base64'), texts },
  );
