import type { Listing } from '../../syntax/listing.js';
import type { Layout } from '../layout.js';
import type { Names } from './names.js';

/** A block that is being written out. */
export interface Printer {
  readonly layout: Layout;
  readonly names: Names;
  readonly listing: Listing;
}
