// gifenc ships no types. These are the parts that we use.
declare module 'gifenc' {
  type Palette = number[][];

  interface FrameOptions {
    palette: Palette;
    delay: number;
    transparent: boolean;
    transparentIndex: number;
  }

  export interface Gifenc {
    quantize(rgba: Uint8Array, maxColors: number): Palette;
    applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array;
    GIFEncoder(): {
      writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void;
      finish(): void;
      bytes(): Uint8Array<ArrayBuffer>;
    };
  }

  export const quantize: Gifenc['quantize'];
  export const applyPalette: Gifenc['applyPalette'];
  export const GIFEncoder: Gifenc['GIFEncoder'];
  const commonJs: Gifenc;
  export default commonJs;
}
