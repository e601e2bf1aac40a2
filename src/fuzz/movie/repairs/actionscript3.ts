import type { Repairs } from './repair.js';

/** Version 46.16, seven empty pools, and one script whose method returns at once. */
// prettier-ignore
const LEAST_ABC = [
  16, 0, 46, 0, 0, 0, 0, 0, 0, 0, 0,
  1, 0, 0, 0, 0, 0, 0, 1, 0, 0,
  1, 0, 1, 1, 0, 1, 1, 0x47, 0, 0,
];

/** The repairs of ActionScript 3 blocks, and of the tags that name their classes. */
export const actionScript3Repairs: Repairs = {
  DoABC: (tag) => ({ ...tag, abc: Uint8Array.from(LEAST_ABC) }),
  DoABCDefine: (tag) => ({ ...tag, abc: Uint8Array.from(LEAST_ABC) }),
  SymbolClass: (tag) => ({
    ...tag,
    symbols: tag.symbols.map((symbol) => ({ ...symbol, name: symbol.name || 'a' })),
  }),
};
