// The API reference is made from dist/*.d.ts, where the build has given each field its comment.
import { readFileSync } from 'node:fs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

export default {
  entryPoints: Object.values(manifest.exports).flatMap(({ types }) => types ?? []),
  tsconfig: 'scripts/tsconfig.docs.json',
  out: 'out/docs',
  plugin: ['typedoc-plugin-missing-exports', './scripts/typedoc-plugin.js'],
  internalModule: 'Not exported',
  readme: 'docs/reference/api.md',
  disableSources: true,
  excludeExternals: true,
  useFirstParagraphOfCommentAsSummary: true,
  sort: ['alphabetical'],
  groupOrder: ['Functions', '*', 'Modules'],
  categoryOrder: [
    'Movies',
    'Building',
    'Queries and edits',
    'Characters',
    'Scripts',
    'Tags',
    'Actions',
    'Records',
    '*',
    'Other',
  ],
  navigation: { includeCategories: true, includeFolders: false },
  validation: { invalidLink: true, notExported: true },
  treatWarningsAsErrors: true,
};
