import type { NamedCharacter } from '../../../tags/linking.js';
import { without, type Repairs, type MovieSoFar } from './repair.js';

// In the form of an MD5-crypt hash.
const PASSWORD = `$1$aa$${'a'.repeat(22)}`;

const RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>';

const filled = (text: string): string => text || 'a';

/** A player fetches what a movie imports, and a random URL could name a host. */
const relative = (url: string): string => `./${url}`;

const named = (assets: readonly NamedCharacter[]): readonly NamedCharacter[] =>
  assets.map((asset) => ({ ...asset, name: filled(asset.name) }));

/**
 * Sorts scenes or labels by frame. Unless `disputed`, none lies past the current frame, which may
 * be the last.
 */
const byFrame = <F extends { readonly frame: number }>(
  entries: readonly F[],
  { timeline, disputed }: MovieSoFar,
): readonly F[] => {
  const frames = timeline.tags.filter(({ type }) => type === 'ShowFrame').length + 1;
  return entries
    .map((entry) => ({ ...entry, frame: disputed ? entry.frame : entry.frame % frames }))
    .sort((a, b) => a.frame - b.frame);
};

const has = ({ timeline }: MovieSoFar, ...types: readonly string[]): boolean =>
  timeline.tags.some(({ type }) => types.includes(type));

/** The repairs of the tags that name things or set up the player. */
export const controlRepairs: Repairs = {
  FileAttributes: (tag, soFar) => ({
    ...tag,
    useDirectBlit: tag.useDirectBlit && soFar.version >= 10,
    useGpu: tag.useGpu && soFar.version >= 10,
    hasMetadata: has(soFar, 'Metadata'),
    actionScript3: has(soFar, 'DoABC', 'DoABCDefine', 'SymbolClass', 'StartSound2'),
    // The specification has these two as reserved.
    noCrossDomainCache: false,
    relativeUrls: false,
  }),
  Metadata: (tag) => ({ ...tag, xml: RDF }),
  Protect: (tag, { version }) =>
    tag.passwordHash !== undefined && version >= 5
      ? { ...tag, passwordHash: PASSWORD }
      : without(tag, 'passwordHash'),
  // Some readers expect two zero bytes first, which the others pass over.
  EnableDebugger: (tag, { disputed }, draws) => ({
    ...tag,
    passwordHash: PASSWORD,
    ...(!(disputed && draws.chance(0.5)) && { wire: { ...tag.wire, hasReserved: true } }),
  }),
  EnableDebugger2: (tag) => ({ ...tag, passwordHash: PASSWORD }),
  FrameLabel: (tag, { version }) => ({
    ...(tag.anchor && version >= 6 ? tag : without(tag, 'anchor')),
    name: filled(tag.name),
  }),
  DefineSceneAndFrameLabelData: (tag, soFar) => {
    const [first = { name: '' }, ...later] = byFrame(tag.scenes, soFar);
    return {
      ...tag,
      scenes: [{ ...first, frame: 0 }, ...later],
      labels: byFrame(tag.labels, soFar),
    };
  },
  ExportAssets: (tag) => ({ ...tag, assets: named(tag.assets) }),
  ImportAssets: (tag) => ({ ...tag, url: relative(tag.url), assets: named(tag.assets) }),
  ImportAssets2: (tag) => ({
    ...without(tag, 'digest'),
    url: relative(tag.url),
    downloadNow: true,
    assets: named(tag.assets),
  }),
  DebugID: (tag) => ({
    ...tag,
    uuid: Uint8Array.from({ length: 16 }, (_, at) => tag.uuid[at] ?? 0),
  }),
  // A path that starts with control characters would read as an id.
  DefineVideo: (tag) => ({ ...tag, path: `./${tag.path}` }),
};
