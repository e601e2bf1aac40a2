import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of src/. Each may import those after it. */
const LAYERS = [
  'cli',
  'inspector',
  'scaleform',
  'fuzz',
  'render',
  'draw',
  'media',
  'assembler',
  'json',
  'movie',
  'tags',
  'abc',
  'actions',
  'records',
  'combinators',
];

/** The folders of src/combinators/, in the same way. */
const FAMILIES = [
  'code',
  'alternatives',
  'regions',
  'lists',
  'records',
  'text',
  'numbers',
  'context',
  'mapping',
  'runtime',
  'model',
];

const NO_NODE = { regex: '^node:', message: 'Only the command line may use Node.' };

const upTo = (names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports run down the layers; see docs/internals/architecture.md.',
});

const onlyEntries = (...entries) => ({
  regex: `/combinators/(?!(${entries.join('|')})\\.js$)`,
  message: `From here, import only ${entries.map((name) => `combinators/${name}.js`).join(' or ')}.`,
});

const restricted = (files, patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const layerRules = LAYERS.slice(0, -1).map((layer, index) =>
  restricted(`src/${layer}/**`, [
    ...(index > 0 ? [NO_NODE, upTo(LAYERS.slice(0, index))] : []),
    ['tags', 'actions', 'records'].includes(layer)
      ? onlyEntries('index')
      : onlyEntries('index', 'internal'),
  ]),
);

const familyRules = FAMILIES.map((family, index) =>
  restricted(`src/combinators/${family}/**`, [
    NO_NODE,
    // One layer has the name of a family. The test for import circles covers that one.
    upTo([...LAYERS.filter((layer) => layer !== 'records'), ...FAMILIES.slice(0, index)]),
    { regex: '^(\\.\\./)+(index|internal)\\.js$', message: 'Import the file that defines it.' },
  ]),
);

export default defineConfig(
  { ignores: ['dist', 'out', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: {
        console: 'readonly',
        process: 'readonly',
        URL: 'readonly',
        performance: 'readonly',
      },
    },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      // A record's named interface extends the type inferred from its description.
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process'] },
  },
  restricted('src/*.ts', [NO_NODE, onlyEntries('index')]),
  restricted('scripts/**', [onlyEntries('index', 'internal')]),
  layerRules,
  familyRules,
  // Only the build for Node has this file.
  restricted('src/movie/envelope/node-zlib.ts', []),
  restricted('src/scaleform/**', [
    NO_NODE,
    {
      regex: '^\\.\\./(?!(combinators/)?index\\.js$)',
      message: "Scaleform's tags are written as a user would, from the public entries alone.",
    },
  ]),
  {
    files: ['src/scaleform/**'],
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
    },
  },
);
