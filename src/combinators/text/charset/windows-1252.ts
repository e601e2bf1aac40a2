import { codePageCoder } from './code-page.js';
import type { TextCoder } from './coder.js';

// Spelt out, since Node 20 decodes Windows-1252 as Latin-1.
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Windows-1252, with its five unassigned bytes as the control characters of the same number. */
export const windows1252Coder = (): TextCoder =>
  codePageCoder(
    Uint32Array.from({ length: 0x100 }, (_, byte) => FROM_0X80.codePointAt(byte - 0x80) ?? byte),
  );
