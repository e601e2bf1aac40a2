/** A file that holds a movie among other things. */
export interface Wrapper {
  readonly kind: 'projector' | 'SWC';
  /** The SWF file inside. */
  readonly movie: Uint8Array;
  /** The same wrapper around another SWF file. */
  around(movie: Uint8Array, warn: (message: string) => void): Uint8Array;
}
