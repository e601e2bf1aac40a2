// Every export of the built package, and every field that a user can reach from one, shows a comment
// when hovered. It asks the compiler about dist/*.d.ts, as an editor does.
import { relative } from 'node:path';
import ts from 'typescript';
import { DECLARATION_FILES } from '../scripts/declaration-files.js';

const SAYS_NOTHING = /^$|^The (value|codec) of \S+( \S+)?\.$/m;

const program = ts.createProgram(
  DECLARATION_FILES.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, strict: true, skipLibCheck: true, types: [] },
);
const checker = program.getTypeChecker();

const isOurs = (node: ts.Node): boolean => !node.getSourceFile().fileName.includes('node_modules');

const missing = new Set<string>();
const counted = new Set<ts.Node | ts.Symbol>();

const requireComment = (symbol: ts.Symbol, path: string): void => {
  const declaration = symbol.declarations?.[0];
  if (counted.has(declaration ?? symbol)) return;
  counted.add(declaration ?? symbol);
  const hover = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  if (!SAYS_NOTHING.test(hover.replace(/\n+/g, '\n'))) return;
  const file = declaration ? relative('.', declaration.getSourceFile().fileName) : 'a mapped type';
  missing.add(`${file}: ${path}`);
};

/** A comment on each `type` would fill the hover of a union with those of all its members. */
const isDiscriminant = (field: ts.Symbol): boolean =>
  field.name === 'type' && checker.getTypeOfSymbol(field).isStringLiteral();

const isPublic = ({ name, declarations = [] }: ts.Symbol): boolean =>
  name !== 'prototype' &&
  declarations.every(
    (node) => isOurs(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private),
  );

const visited = new Set<ts.Type>();

/** Generic types can unfold for ever. Real fields lie much less deep than this. */
const MAX_DEPTH = 8;

const partsOf = (type: ts.Type): readonly ts.Type[] => {
  if (type.isUnion()) return type.types;
  const typeArguments = checker.getTypeArguments(type as ts.TypeReference);
  const signatures = type.getCallSignatures();
  return [
    ...typeArguments,
    ...(type.aliasTypeArguments ?? []),
    ...checker.getIndexInfosOfType(type).map((index) => index.type),
    ...signatures.flatMap(({ parameters }) => parameters.map((p) => checker.getTypeOfSymbol(p))),
    ...signatures.map((signature) => signature.getReturnType()),
  ];
};

const queue: { type: ts.Type; path: string; depth: number }[] = [];

const visit = ({ type, path, depth }: (typeof queue)[number]): void => {
  const structured = ts.TypeFlags.Object | ts.TypeFlags.UnionOrIntersection;
  if (visited.has(type) || depth > MAX_DEPTH || !(type.flags & structured)) return;
  visited.add(type);
  for (const part of partsOf(type)) queue.push({ type: part, path, depth: depth + 1 });
  if (type.isUnion() || checker.isArrayLikeType(type)) return;
  for (const field of checker.getPropertiesOfType(type)) {
    if (!isPublic(field) || isDiscriminant(field)) continue;
    const place = `${path}.${field.name}`;
    requireComment(field, place);
    queue.push({ type: checker.getTypeOfSymbol(field), path: place, depth: depth + 1 });
  }
};

for (const { types } of DECLARATION_FILES) {
  const entry = checker.getSymbolAtLocation(program.getSourceFile(types)!)!;
  for (const exported of checker.getExportsOfModule(entry)) {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    requireComment(symbol, exported.name);
    const add = (type: ts.Type) => queue.push({ type, path: exported.name, depth: 0 });
    if (symbol.flags & ts.SymbolFlags.Type) add(checker.getDeclaredTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Value) add(checker.getTypeOfSymbol(symbol));
  }
}
for (const next of queue) visit(next);

for (const line of [...missing].sort()) console.error(line);
console.log(`${counted.size} exports and fields, ${missing.size} without a comment`);
if (missing.size > 0) process.exitCode = 1;
