import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

const WITH_MOCKS = [
  'test/{cli,examples}/**/*.test.ts',
  'test/combinators/charset/*.test.ts',
  'test/fuzz/faults/self-fuzz.test.ts',
  'test/movie/envelope/node-zlib.test.ts',
];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^swf-codec$/, replacement: source('index.ts') },
      { find: /^swf-codec\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    projects: [
      { extends: true, test: { name: 'isolated', include: WITH_MOCKS } },
      // The library is pure, so the other files can share its modules, which take long to load.
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: WITH_MOCKS,
          isolate: false,
        },
      },
    ],
    setupFiles: ['test/setup.ts'],

    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
