// lzma1 offers its TypeScript sources as its types, and they fail our compiler options.
// `paths` in tsconfig.json points the compiler here instead.

/** Compresses bytes into a `.lzma` file that closes with the end marker. Modes run from 1 to 9. */
export function compress(data: Uint8Array, mode: number): Uint8Array;
