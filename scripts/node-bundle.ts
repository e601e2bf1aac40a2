// Node takes about a millisecond for each module that it loads, so it gets ours joined into a few files.
// The entries and the command share them: a user's tag set must meet the combinators that made it.
import { readFileSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { build, type Plugin } from 'rolldown';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  exports: Record<string, string | Record<string, string>>;
};

/** The library's entries: for each, the module that it is made from and the file that Node loads. */
export const ENTRIES = Object.entries(exports).flatMap(([name, files]) =>
  typeof files === 'string'
    ? []
    : { name, module: files.default!.replace('./dist/', ''), forNode: files.node! },
);

/** Packages of many small modules, whose few parts that we use are copied in. */
export const COPIED_PACKAGES = ['fp-ts', 'lzma1'];

const replacements: Plugin = {
  name: 'replacements',
  resolveId(name, importer) {
    const replaced = name
      .replace(/platform-zlib\.js$/, 'node-zlib.js')
      .replace(/^fp-ts\/lib\//, 'fp-ts/es6/');
    return replaced === name ? null : this.resolve(replaced, importer);
  },
};

/** One character beyond ASCII would double the size of a whole file in memory, and slow its parsing. */
const asciiOnly: Plugin = {
  name: 'ascii-only',
  renderChunk: (code) =>
    code.replace(
      /[\u0080-\uffff]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
};

const isOurs = (name: string): boolean =>
  name.startsWith('.') || isAbsolute(name) || COPIED_PACKAGES.includes(name.split('/')[0]!);

/** Joins the modules in a folder, compiled or not, and writes them where package.json says, below `root`. */
export const bundleForNode = async (modules: string, root: string): Promise<void> => {
  const source = (module: string): string =>
    resolve(modules, modules === 'src' ? module.replace(/\.js$/, '.ts') : module);
  await build({
    input: {
      ...Object.fromEntries(
        ENTRIES.map(({ module, forNode }) => [join(forNode).replace(/\.js$/, ''), source(module)]),
      ),
      'dist/cli/main': source('cli/main.js'),
      'dist/cli/program': source('cli/program.js'),
      'dist/node/worker': source('cli/parallel/worker.js'),
    },
    platform: 'node',
    tsconfig: false,
    external: (name) => !isOurs(name),
    plugins: [replacements, asciiOnly],
    treeshake: { moduleSideEffects: false },
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: root,
      chunkFileNames: 'dist/node/[name]-[hash].js',
      comments: { legal: true, annotation: true, jsdoc: false },
      minifyInternalExports: false,
      codeSplitting: {
        groups: [
          // All that decoding needs, with what it imports.
          { name: 'codec', test: /movie.(codec|inspect.(header|size)|reading.tags)\.[jt]s$/ },
          // What every command needs. With its imports it would take in the whole main entry.
          {
            name: 'command',
            test: /cli.(errors|input|options|scaleform|system-path|tag-set|terminal|wrappers.(index|projector))\.[jt]s$/,
            includeDependenciesRecursively: false,
          },
        ],
      },
    },
  });
};
