import type { NamedCharacter } from '../../../tags/linking.js';
import { without, type Repairs, type Stage } from '../stage.js';

// In the form of an MD5-crypt hash.
const PASSWORD = `$1$aa$${'a'.repeat(22)}`;

const RDF = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>';

/** Version 46.16, seven empty pools, and one script whose method returns at once. */
// prettier-ignore
const LEAST_ABC = [
  16, 0, 46, 0, 0, 0, 0, 0, 0, 0, 0,
  1, 0, 0, 0, 0, 0, 0, 1, 0, 0,
  1, 0, 1, 1, 0, 1, 1, 0x47, 0, 0,
];

const filled = (text: string): string => text || 'a';

const named = (assets: readonly NamedCharacter[]): readonly NamedCharacter[] =>
  assets.map((asset) => ({ ...asset, name: filled(asset.name) }));

/** In order, and no later than the frame that is being made: there may be none after it. */
const byFrame = <F extends { readonly frame: number }>(
  entries: readonly F[],
  { timeline }: Stage,
): readonly F[] => {
  const frames = timeline.tags.filter(({ type }) => type === 'ShowFrame').length + 1;
  return entries
    .map((entry) => ({ ...entry, frame: entry.frame % frames }))
    .sort((a, b) => a.frame - b.frame);
};

const has = ({ timeline }: Stage, ...types: readonly string[]): boolean =>
  timeline.tags.some(({ type }) => types.includes(type));

/** The repairs of the tags that name things or set up the player. */
export const controlRepairs: Repairs = {
  FileAttributes: (tag, stage) => ({
    ...tag,
    useDirectBlit: tag.useDirectBlit && stage.version >= 10,
    useGpu: tag.useGpu && stage.version >= 10,
    hasMetadata: has(stage, 'Metadata'),
    actionScript3: has(stage, 'DoABC', 'DoABCDefine', 'SymbolClass', 'StartSound2'),
    // The specification has these two as reserved.
    noCrossDomainCache: false,
    relativeUrls: false,
  }),
  Metadata: (tag) => ({ ...tag, xml: RDF }),
  Protect: (tag, { version }) =>
    tag.passwordHash !== undefined && version >= 5
      ? { ...tag, passwordHash: PASSWORD }
      : without(tag, 'passwordHash'),
  EnableDebugger: (tag) => ({ ...tag, passwordHash: PASSWORD }),
  EnableDebugger2: (tag) => ({ ...tag, passwordHash: PASSWORD }),
  FrameLabel: (tag, { version }) => ({
    ...(tag.anchor && version >= 6 ? tag : without(tag, 'anchor')),
    name: filled(tag.name),
  }),
  DefineSceneAndFrameLabelData: (tag, stage) => {
    const [first = { name: '' }, ...later] = byFrame(tag.scenes, stage);
    return {
      ...tag,
      scenes: [{ ...first, frame: 0 }, ...later],
      labels: byFrame(tag.labels, stage),
    };
  },
  ExportAssets: (tag) => ({ ...tag, assets: named(tag.assets) }),
  SymbolClass: (tag) => ({ ...tag, symbols: named(tag.symbols) }),
  ImportAssets: (tag) => ({ ...tag, url: filled(tag.url), assets: named(tag.assets) }),
  ImportAssets2: (tag) => ({
    ...without(tag, 'digest'),
    url: filled(tag.url),
    downloadNow: true,
    assets: named(tag.assets),
  }),
  DoABC: (tag) => ({ ...tag, abc: Uint8Array.from(LEAST_ABC) }),
  DoABCDefine: (tag) => ({ ...tag, abc: Uint8Array.from(LEAST_ABC) }),
  DebugID: (tag) => ({
    ...tag,
    uuid: Uint8Array.from({ length: 16 }, (_, at) => tag.uuid[at] ?? 0),
  }),
  // A path that starts with control characters would read as an id.
  DefineVideo: (tag) => ({ ...tag, path: `./${tag.path}` }),
};
