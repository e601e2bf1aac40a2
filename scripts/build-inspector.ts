// Bundles the inspector, with the built library, into the one file dist/inspector/page.html.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';

const SOURCE = 'src/inspector/page';

/** The page gives the renderer no font files, and the code that reads them would be a quarter of it. */
const withoutFontReader: Plugin = {
  name: 'without-font-reader',
  setup: ({ onLoad }) =>
    onLoad({ filter: /media.import.font.open\.js$/ }, () => ({
      contents: "export const openFont = () => { throw new Error('no font file is read here'); };",
    })),
};

const bundle = async (entry: string) => {
  const { outputFiles, metafile } = await build({
    entryPoints: [join(SOURCE, entry)],
    bundle: true,
    minify: true,
    platform: 'browser',
    conditions: ['module', 'swf-codec-fast'],
    tsconfig: join(SOURCE, 'tsconfig.json'),
    plugins: [withoutFontReader],
    legalComments: 'eof',
    metafile: true,
    write: false,
  });
  const inputs = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
  const used = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path);
  return { code: outputFiles[0]!.text, used };
};

/** The licence of every package in the bundle, since the page is handed on without them. */
const noticesFor = (paths: readonly string[]): string => {
  const folders = paths.flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = ['.', ...new Set(folders)].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
  return `<!--\n${notices.join('\n').replace(/--+/g, '-')}-->`;
};

const hashOf = (text: string): string =>
  `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

const [script, style] = await Promise.all([bundle('main.ts'), bundle('style.css')]);
if (/<\/?script/i.test(script.code)) throw new Error('The script would end its own element.');

const policy = [
  "default-src 'none'",
  // JPEGs with transparency are decoded by WebAssembly. This allows no eval of JavaScript.
  `script-src ${hashOf(script.code)} 'wasm-unsafe-eval'`,
  `style-src ${hashOf(style.code)}`,
  'img-src blob: data:',
  'media-src blob:',
  'worker-src blob:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${style.code}</style>`,
  script: `<script>${script.code}</script>\n${noticesFor(script.used)}`,
};
const template = readFileSync(join(SOURCE, 'page.html'), 'utf8');
writeFileSync(
  'dist/inspector/page.html',
  template.replace(/<!-- (\w+) -->/g, (_, name: string) => parts[name]!),
);
