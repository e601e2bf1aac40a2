/** Bytes from hex, in which white space is ignored. */
export const fromHex = (hex) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ''), 'hex'));

/** Bytes as hex, without spaces. */
export const toHex = (bytes) => Buffer.from(bytes).toString('hex');

/** The value of an Either that must be a Right. */
export const right = (either) => {
  if (either._tag === 'Left') throw new Error(either.left.message ?? JSON.stringify(either.left));
  return either.right;
};

/** The error of an Either that must be a Left. */
export const left = (either) => {
  if (either._tag === 'Right') throw new Error('Expected a Left, found a Right.');
  return either.left;
};
