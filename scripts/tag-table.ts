// The tables of docs/reference/tags.md, from the standard tag set.
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { standardTagSet, type Action, type Tag } from '../src/index.js';
import { tagFamilies } from '../src/tags/standard-tags.js';

/** The page that holds the tables. */
export const PAGE = fileURLToPath(new URL('../docs/reference/tags.md', import.meta.url));

const NONE = '—';

/** Transform SWF's name for each tag that it does not call as we do. */
const TRANSFORM_TAGS: Partial<Record<Tag['type'], string>> = {
  FreeCharacter: 'Free',
  PlaceObject: 'Place (3)',
  RemoveObject: 'Remove (3)',
  DefineBits: 'DefineJPEGImage',
  JPEGTables: 'JPEGEncodingTable',
  SetBackgroundColor: 'Background (3)',
  DefineFontInfo: 'FontInfo',
  DefineButtonSound: 'ButtonSound',
  DefineBitsLossless: 'DefineImage',
  DefineBitsJPEG2: 'DefineJPEGImage2',
  DefineButtonCxform: 'ButtonColorTransform',
  PathsArePostScript: 'PathsArePostscript',
  PlaceObject2: 'Place2 (3)',
  RemoveObject2: 'Remove2 (3)',
  SyncFrame: NONE,
  FreeAll: NONE,
  DefineBitsJPEG3: 'DefineJPEGImage3',
  DefineBitsLossless2: 'DefineImage2',
  DefineEditText: 'DefineTextField',
  DefineVideo: 'QuicktimeMovie',
  DefineSprite: 'DefineMovieClip',
  NameCharacter: NONE,
  ProductInfo: NONE,
  DefineTextFormat: NONE,
  GenCommand: NONE,
  CharacterSet: NONE,
  FontRef: NONE,
  ExportAssets: 'Export',
  ImportAssets: 'Import',
  DoInitAction: 'Initialize (2), InitializeMovieClip (3)',
  DefineVideoStream: 'DefineVideo',
  DefineFontInfo2: 'FontInfo2',
  DebugID: NONE,
  ScriptLimits: 'LimitScript',
  SetTabIndex: 'TabOrder',
  FileAttributes: 'MovieAttributes',
  PlaceObject3: 'Place3',
  ImportAssets2: 'Import2',
  DoABCDefine: NONE,
  DefineFontAlignZones: 'FontAlignment',
  CSMTextSettings: 'TextSettings',
  Metadata: 'MovieMetaData',
  DefineScalingGrid: 'ScalingGrid',
  PlaceImagePrivate: NONE,
  DefineSceneAndFrameLabelData: 'ScenesAndLabels',
  DefineBinaryData: 'DefineData',
  DefineFontName: 'FontName',
  DefineBitsJPEG4: 'DefineJPEGImage4',
  EnableTelemetry: NONE,
  PlaceObject4: NONE,
  DefineBitsPtr: 'Pointer (2)',
};

/** The same for the actions that have a payload. */
const TRANSFORM_ACTIONS: Partial<Record<Action['type'], string>> = {
  StoreRegister: 'RegisterCopy',
  ConstantPool: 'Table',
  StrictMode: NONE,
  DefineFunction2: 'NewFunction2',
  Try: 'ExceptionHandler',
  DefineFunction: 'NewFunction',
};

const table = (head: readonly string[], rows: readonly (readonly (string | number)[])[]): string =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const familyOf = (type: string): string =>
  Object.entries(tagFamilies).find(([, members]) =>
    members.some((member) => member.type === type),
  )![0];

const hex = (code: number): string => `0x${code.toString(16).toUpperCase().padStart(2, '0')}`;

const { tags, actions } = standardTagSet;
const simpleActions = actions.filter(({ code }) => code < 0x80);

const TABLES: Readonly<Record<string, string>> = {
  tags: table(
    ['Code', '`type`', 'Since', 'Family', 'Transform SWF'],
    tags.map(({ code, type, since }) => [
      code,
      `[\`${type}\`](tag-fields.md#${type.toLowerCase()})`,
      since,
      familyOf(type),
      TRANSFORM_TAGS[type as Tag['type']] ?? '',
    ]),
  ),
  'payload actions': table(
    ['Code', '`type`', 'Since', 'Transform SWF'],
    actions
      .filter(({ code }) => code >= 0x80)
      .map(({ code, type, since }) => [
        hex(code),
        `[\`${type}\`](action-fields.md#${type.toLowerCase()})`,
        since,
        TRANSFORM_ACTIONS[type as Action['type']] ?? '',
      ]),
  ),
  'simple actions': table(
    ['Since', 'Code and `type`'],
    [...new Set(simpleActions.map(({ since }) => since))]
      .sort((a, b) => a - b)
      .map((version) => [
        version,
        simpleActions
          .filter(({ since }) => since === version)
          .map(({ code, type }) => `${hex(code)} \`${type}\``)
          .join(', '),
      ]),
  ),
};

/** A page with each table put between its two markers. It throws if a marker is missing. */
export const withCurrentTables = (page: string): Promise<string> => {
  const filled = Object.entries(TABLES).reduce((text, [name, rows]) => {
    const section = new RegExp(`(<!-- table: ${name} -->).*?(<!-- end -->)`, 's');
    if (!section.test(text)) throw new Error(`The page has no place for the table of ${name}.`);
    return text.replace(section, (_, start, end) => `${start}\n\n${rows}\n\n${end}`);
  }, page);
  return format(filled, { parser: 'markdown', embeddedLanguageFormatting: 'off' });
};
