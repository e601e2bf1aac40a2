import type { Either } from 'fp-ts/lib/Either.js';
import type { CodecError } from '../../combinators/index.js';
import { quote, sameBytes } from '../../combinators/internal.js';
import type { RgbaPixels } from '../../media/import/image/pixels.js';
import { addTo } from '../../movie/characters/references/names.js';
import { refusal, refuse } from '../../movie/edit/errors.js';
import { adler32 } from '../../movie/envelope/bytes.js';
import { DEFAULT_RENDER_LIMITS, type PictureArea, type RenderLimits } from '../model.js';
import { checkSize } from '../work.js';
import { copyPixels, packed, paintedPart } from './packing.js';
import { checkedPixels, orRefuse, writing } from './pixels.js';

/** One frame for a sprite sheet. */
export interface SheetFrame {
  /** Its key in the sheet. No two may have the same. */
  readonly name: string;
  /** The frames that share this are listed under it, in order. */
  readonly animation?: string;
  /** Its pixels, and where the symbol's origin is in them. */
  readonly picture: RgbaPixels & Pick<PictureArea, 'origin'>;
}

/** Where one frame is on a sheet, in pixels. */
export interface SheetEntry {
  /** The rectangle of the sheet that holds it. */
  readonly frame: {
    /** The left edge, in pixels. */
    readonly x: number;
    /** The top edge, in pixels. */
    readonly y: number;
    /** The width, in pixels. */
    readonly w: number;
    /** The height, in pixels. */
    readonly h: number;
  };
  /** Always false. */
  readonly rotated: boolean;
  /** Clear rows or columns were cut off. */
  readonly trimmed: boolean;
  /** Where `frame` lies in the whole picture. */
  readonly spriteSourceSize: SheetEntry['frame'];
  /** The size of the picture before it was trimmed. */
  readonly sourceSize: {
    /** The width, in pixels. */
    readonly w: number;
    /** The height, in pixels. */
    readonly h: number;
  };
  /** The symbol's origin, in shares of `sourceSize`. PixiJS reads this, and Phaser this or `pivot`. */
  readonly anchor: {
    /** From 0 at the left edge to 1 at the right. */
    readonly x: number;
    /** From 0 at the top edge to 1 at the bottom. */
    readonly y: number;
  };
  /** The same point as `anchor`. */
  readonly pivot: SheetEntry['anchor'];
}

/** Frames packed into one picture. */
export interface SpriteSheet {
  /** The sheet's pixels; `encodePng` makes a file of them. */
  readonly picture: RgbaPixels<Uint8Array<ArrayBuffer>>;
  /** In the "JSON hash" form, which PixiJS and Phaser load. */
  readonly json: {
    /** Where each frame is, by its name. */
    readonly frames: Readonly<Record<string, SheetEntry>>;
    /** The names of the frames of each animation, in order. */
    readonly animations: Readonly<Record<string, readonly string[]>>;
    /** What holds for the whole sheet. */
    readonly meta: {
      /** The name of the sheet's image file. */
      readonly image: string;
      /** The pixel format: `RGBA8888`. */
      readonly format: string;
      /** The size of the sheet. */
      readonly size: SheetEntry['sourceSize'];
      /** The scale of the frames, as text: `1`. */
      readonly scale: string;
      /** Frames a second, if the options gave it. */
      readonly frameRate?: number;
    };
  };
}

/** Options for `packSpriteSheet`. */
export interface SpriteSheetOptions {
  /** The name that the sheet's picture will have, beside its JSON. */
  readonly image: string;
  /** Frames a second, to be noted in the JSON. */
  readonly frameRate?: number;
  /** A bound on the size of the sheet. */
  readonly limits?: Partial<Pick<RenderLimits, 'maxPixels'>>;
}

type Cutout = RgbaPixels<Uint8Array>;

const blank = (width: number, height: number) => ({
  width,
  height,
  data: new Uint8Array(width * height * 4),
});

/** Trims frames to what they paint, and packs them. Frames that look the same share one place. */
export const packSpriteSheet =
  (options: SpriteSheetOptions) =>
  (frames: Iterable<SheetFrame>): Either<CodecError, SpriteSheet> =>
    writing(() => {
      const { image, frameRate } = options;
      const maxPixels = options.limits?.maxPixels ?? DEFAULT_RENDER_LIMITS.maxPixels;
      const limits = { ...DEFAULT_RENDER_LIMITS, maxPixels };
      const [bySum, animations] = [new Map<number, Cutout[]>(), new Map<string, string[]>()];
      const entries = new Map<string, readonly [Cutout, Omit<SheetEntry, 'frame'>]>();
      let area = 0;
      for (const { name, animation, picture } of frames) {
        if (entries.has(name))
          refuse(refusal('invalid', [], 'frames of different names', `${quote(name)} twice`));
        const { width, height } = orRefuse(checkedPixels(picture));
        const part = paintedPart(picture);
        const own = blank(part.width, part.height);
        copyPixels(picture, part, own, { x: 0, y: 0 });
        const sum = adler32(own.data);
        const twin = bySum
          .get(sum)
          ?.find((other) => other.width === own.width && sameBytes(other.data, own.data));
        if (!twin) {
          addTo(bySum, sum, own);
          const side = Math.floor(Math.sqrt((area += part.width * part.height)));
          checkSize(limits, side, side);
        }
        const anchor = { x: picture.origin.x / width, y: picture.origin.y / height };
        const entry = {
          rotated: false,
          trimmed: part.width < width || part.height < height,
          spriteSourceSize: { x: part.x, y: part.y, w: part.width, h: part.height },
          sourceSize: { w: width, h: height },
        };
        entries.set(name, [twin ?? own, { ...entry, anchor, pivot: anchor }]);
        if (animation !== undefined) addTo(animations, animation, name);
      }
      if (entries.size === 0) refuse(refusal('invalid', [], 'at least one frame', 'none'));

      const { width, height, places } = packed([...bySum.values()].flat());
      checkSize(limits, width, height);
      const picture = blank(width, height);
      for (const [cutout, place] of places)
        copyPixels(cutout, { ...place, x: 0, y: 0 }, picture, place);
      const placed = Array.from(entries, ([name, [cutout, entry]]): [string, SheetEntry] => {
        const { x, y, width: w, height: h } = places.get(cutout)!;
        return [name, { frame: { x, y, w, h }, ...entry }];
      });
      const meta = {
        image,
        format: 'RGBA8888',
        size: { w: width, h: height },
        scale: '1',
        ...(frameRate && { frameRate }),
      };
      return {
        picture,
        json: {
          frames: Object.fromEntries(placed),
          animations: Object.fromEntries(animations),
          meta,
        },
      };
    });
