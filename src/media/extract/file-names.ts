const UNSAFE = /[^\p{L}\p{M}\p{N}._-]|\p{Default_Ignorable_Code_Point}/gu;
// With the id and the extension, this stays well below the 255 bytes of most file systems.
const LONGEST_LABEL_BYTES = 100;

const labelOf = (name: string): string => {
  const safe = name
    .slice(0, 4 * LONGEST_LABEL_BYTES)
    .normalize('NFC')
    .replace(UNSAFE, '_')
    .replace(/[._]{2,}/g, '_');
  const { read } = new TextEncoder().encodeInto(safe, new Uint8Array(LONGEST_LABEL_BYTES));
  return safe.slice(0, read).replace(/^[._]|[._]$/g, '');
};

/**
 * Joins a key, the first name that has any safe character, and an extension.
 *
 * A key starts with a digit, holds no `_` or `.`, and is unique. So whatever the names are, and however
 * a file system folds their case or accents, no two files clash and none is hidden or a device.
 */
export const fileName = (key: string, names: readonly string[], extension: string): string => {
  const label = names.map(labelOf).find((candidate) => candidate !== '');
  if (label === undefined) return `${key}.${extension}`;
  const hasExtension = label.toLowerCase().endsWith(`.${extension}`);
  return `${key}_${hasExtension ? label.slice(0, -extension.length - 1) : label}.${extension}`;
};
