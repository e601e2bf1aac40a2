// A codec knows neither its fields' comments nor the combinators that it was written with. So the
// files that describe records are run once more, with calls added that note both on each part.
import { readFileSync, rmSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';
import type { Constant } from './model.js';
import { commentOf, commentOfName, inserted, nameOf, parse, type Insertion } from './syntax.js';

const DESCRIBING = /[\\/]src[\\/](records|actions|tags|abc|scaleform)[\\/][\w-]+\.ts$/;
const NOTES = JSON.stringify(resolve('scripts/fields/notes.ts'));

/** A constant describes a record if its file declares that name with a capital: `rect` and `Rect`. */
const constantIn = (file: ts.SourceFile, name: string): Constant => {
  const record = name[0]!.toUpperCase() + name.slice(1);
  return file.statements.some((statement) => nameOf(statement) === record)
    ? { name, record, comment: commentOfName(file, record) }
    : { name };
};

const instrumented = (path: string): string => {
  const file = parse(path, readFileSync(path, 'utf8'));
  const module = relative('src', path).replaceAll('\\', '/').replace(/\.ts$/, '');
  const insertions: Insertion[] = [[0, `import * as $notes from ${NOTES};`]];
  const visit = (node: ts.Node): void => {
    const wrap = (inner: ts.Node, call: string, ...args: unknown[]): void => {
      const first = args.map((arg) => `${JSON.stringify(arg)}, `).join('');
      insertions.push([inner.getStart(), `$notes.${call}(${first}`], [inner.end, ')']);
    };
    const comment = ts.isObjectLiteralElement(node) && commentOf(node);
    if (comment && ts.isPropertyAssignment(node)) wrap(node.initializer, 'noteComment', comment);
    if (comment && ts.isShorthandPropertyAssignment(node)) {
      insertions.push([node.getStart(), `${node.name.text}: `]);
      wrap(node.name, 'noteComment', comment);
    }
    if (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && node.initializer)
      wrap(node.initializer, 'noteConstant', module, constantIn(file, node.name.text));
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression))
      wrap(node.expression, 'noteCall', node.expression.text);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return inserted(file.text, insertions);
};

/** The constants of the files that describe records, by module (`tags/fonts`) and then by name. */
export const loadDescriptions = async (): Promise<Record<string, Record<string, unknown>>> => {
  const outfile = resolve(`out/descriptions-${process.pid}.mjs`);
  await build({
    stdin: {
      contents: `export { constants } from ${NOTES};
        import './src/index.js'; import './src/abc/index.js'; import './src/scaleform/index.js';`,
      resolveDir: process.cwd(),
    },
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
    external: ['lzma1'],
    ignoreAnnotations: true,
    plugins: [
      {
        name: 'notes',
        setup: (esbuild) =>
          esbuild.onLoad({ filter: DESCRIBING }, ({ path }) => ({
            contents: instrumented(path),
            loader: 'ts',
          })),
      },
    ],
  });
  try {
    return (await import(pathToFileURL(outfile).href)).constants;
  } finally {
    rmSync(outfile);
  }
};
