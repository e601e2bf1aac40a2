import type { Wrapper } from './model.js';
import { openProjector } from './projector.js';

export type { Wrapper } from './model.js';

/** Opens a projector or an SWC, and throws if it holds no movie. Any other file is no wrapper. */
export const openWrapper = async (
  bytes: Uint8Array,
  maxInflatedBytes: number,
): Promise<Wrapper | undefined> => {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = file.toString('latin1', 0, 4);
  if (start.startsWith('MZ') || start === '\x7fELF') return openProjector(file);
  if (start !== 'PK\x03\x04') return undefined;
  return (await import('./swc.js')).openSwc(file, maxInflatedBytes);
};
