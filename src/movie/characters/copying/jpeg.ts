import type { Bytes, Typed } from '../../../combinators/index.js';
import { asStandard, type Catalog } from '../../walk/catalog.js';
import type { Node } from '../../walk/tree.js';

const jpegTablesIn = (catalog: Catalog, nodes: readonly Node[]): Bytes => {
  for (const { record } of nodes) {
    const tag = asStandard(catalog, record);
    if (tag?.type === 'JPEGTables') return tag.data;
  }
  return new Uint8Array(0);
};

const isMarker = (bytes: Bytes, at: number, code: number): boolean =>
  bytes.at(at) === 0xff && bytes.at(at + 1) === code;

const [START_OF_IMAGE, END_OF_IMAGE] = [0xd8, 0xd9];

/** One JPEG stream from two, without the markers that end the first and start the second. */
const wholeJpeg = (tables: Bytes, image: Bytes): Bytes => {
  const seam = isMarker(tables, -2, END_OF_IMAGE) && isMarker(image, 0, START_OF_IMAGE) ? 2 : 0;
  const whole = new Uint8Array(tables.length + image.length - 2 * seam);
  whole.set(tables.slice(0, tables.length - seam));
  whole.set(image.slice(seam), tables.length - seam);
  return whole;
};

/** Gives each DefineBits the JPEG tables of its movie, since another movie has room for only its own. */
export const withOwnTables = (
  catalog: Catalog,
  nodes: readonly Node[],
): ((tag: Typed) => Typed) => {
  const tables = jpegTablesIn(catalog, nodes);
  return (record) => {
    const tag = asStandard(catalog, record);
    if (tag?.type !== 'DefineBits') return record;
    return { type: 'DefineBitsJPEG2', id: tag.id, data: wholeJpeg(tables, tag.data) };
  };
};
