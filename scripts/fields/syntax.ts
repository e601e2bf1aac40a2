import ts from 'typescript';

/** Parses a source or declaration file, without checking its types. */
export const parse = (file: string, text: string): ts.SourceFile =>
  ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);

/** The doc comment in front of a node, as it is written. */
export const writtenCommentOf = (node: ts.Node): string | undefined =>
  /(\/\*\*(?:(?!\*\/).)*\*\/)\s*$/s.exec(
    node.getSourceFile().text.slice(node.pos, node.getStart()),
  )?.[1];

/** The text of that comment, on one line. */
export const commentOf = (node: ts.Node): string | undefined =>
  writtenCommentOf(node)
    ?.slice(3, -2)
    .replace(/\s*\n\s*\*?\s*/g, ' ')
    .trim();

/** The name that a statement declares, if it is a type or a single constant. */
export const nameOf = (statement: ts.Statement): string | undefined => {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations[0]!.name.getText();
  return ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)
    ? statement.name.text
    : undefined;
};

/** A record's type and its codec share a name. These are their doc comments, the type's first. */
export const commentOfName = (file: ts.SourceFile, name: string): string =>
  file.statements
    .filter((statement) => nameOf(statement) === name)
    .sort((a, b) => Number(ts.isVariableStatement(a)) - Number(ts.isVariableStatement(b)))
    .flatMap((statement) => commentOf(statement) ?? [])
    .join(' ');

/** Text to put at a position. */
export type Insertion = readonly [position: number, text: string];

/** A text with insertions. Those at one position keep their order. */
export const inserted = (text: string, insertions: readonly Insertion[]): string => {
  const sorted = insertions.toSorted(([a], [b]) => a - b);
  const pieces = sorted.map(([at, added], index) => text.slice(sorted[index - 1]?.[0], at) + added);
  return pieces.join('') + text.slice(sorted.at(-1)?.[0]);
};
