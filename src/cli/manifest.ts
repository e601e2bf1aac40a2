// The manifest of a folder of assets, which `extract` writes and `patch` reads.
import { createHash } from 'node:crypto';
import type { ExternalAsset } from '../media/extract/external.js';
import type { AnyAssetKind, Asset, AssetFile } from '../media/extract/model.js';
import type { MovieSymbol } from '../media/extract/symbols.js';
import { openEnvelope } from '../movie/envelope/index.js';
import { orFail } from './errors.js';

/** It goes up only when an older reader would go wrong; fields may be added without that. */
export const MANIFEST_VERSION = 1;

/** An asset in the manifest. It has an `error`, or else a `file` and that file's details. */
export interface Entry
  extends
    Pick<Asset<AnyAssetKind>, 'kind' | 'id' | 'names'>,
    Partial<Omit<AssetFile, 'name' | 'data'>> {
  readonly path: string;
  readonly file?: string;
  readonly bytes?: number;
  readonly sha256?: string;
  readonly error?: string;
}

/** What `extract` writes. docs/guides/extracting.md describes each field. */
export interface Manifest {
  readonly version: number;
  readonly source: string;
  readonly movieSha256: string;
  readonly charset?: string;
  readonly zoom?: number;
  readonly assets: readonly Entry[];
  readonly external?: readonly (Omit<ExternalAsset, 'path'> & { readonly path: string })[];
  readonly leftOut: Partial<Record<AnyAssetKind, number>>;
  readonly symbols: readonly MovieSymbol[];
}

/** The SHA-256 of some bytes, in hexadecimal. */
export const digestOf = (bytes: Uint8Array): string =>
  createHash('sha256').update(bytes).digest('hex');

/** Tells a movie that has been decoded from any other, however it is compressed or wrapped. */
export const movieDigest = (swf: Uint8Array): string => {
  const { version, body } = orFail('the movie', openEnvelope(swf, Number.MAX_SAFE_INTEGER));
  return createHash('sha256').update(Uint8Array.of(version)).update(body).digest('hex');
};
