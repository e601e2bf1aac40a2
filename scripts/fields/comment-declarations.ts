// A step of the build. The compiler spells out an inferred record type in dist/*.d.ts without the
// comments of its fields. This puts them back, so that each is written once, beside its description.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { loadDescriptions } from './load.js';
import { fieldsOf, isPart, recordsIn, typeOf, type PartsByKey } from './model.js';
import { inserted, nameOf, parse, writtenCommentOf, type Insertion } from './syntax.js';

const WIRE =
  'How the file stored this, where it departs from what the encoder writes by default. ' +
  'It lets the bytes come back exact. A value built by hand needs none.';

const keyOf = ({ name }: ts.PropertySignature): string => name.getText().replace(/["']/g, '');

/** The fields that some members stand for: of the record that has their `type`, or of a plain object. */
const fieldsFor = (members: readonly ts.PropertySignature[], source: unknown): PartsByKey => {
  if (!isPart(source) && members.every((member) => keyOf(member) in Object(source)))
    return Object(source);
  const type = members.find((member) => keyOf(member) === 'type')?.type?.getText();
  const record = recordsIn(source).find((part) => !type || type === `"${typeOf(part)}"`);
  return (record && fieldsOf(record)) ?? {};
};

const commented = (file: ts.SourceFile, constants: Readonly<Record<string, unknown>>): string => {
  const insertions: Insertion[] = [];
  const supply = (node: ts.Node, comment: string | undefined): void => {
    if (!comment || writtenCommentOf(node)) return;
    const indent = ' '.repeat(file.getLineAndCharacterOfPosition(node.getStart()).character);
    insertions.push([node.getStart(), `${comment}\n${indent}`]);
  };
  const visit = (node: ts.Node, source: unknown): void => {
    if (!ts.isTypeLiteralNode(node) && !ts.isInterfaceDeclaration(node))
      return ts.forEachChild(node, (child) => visit(child, source));
    const members = node.members.filter(ts.isPropertySignature);
    const fields = fieldsFor(members, source);
    for (const member of members) {
      const field = fields[keyOf(member)];
      const text = keyOf(member) === 'wire' ? WIRE : field?.comment;
      supply(member, text && `/** ${text} */`);
      visit(member, field);
    }
  };
  for (const statement of file.statements) {
    const name = nameOf(statement);
    // A type and its codec share a comment. An editor shows it once only if the copy is exact.
    const namesakes = file.statements.filter((other) => name && nameOf(other) === name);
    supply(statement, namesakes.map(writtenCommentOf).find(Boolean));
    // An interface that narrows a field of its description names that description with `typeof`.
    const described = ts.isInterfaceDeclaration(statement)
      ? /typeof (\w+)/.exec(statement.getText())?.[1]
      : name;
    visit(statement, constants[described ?? '']);
  }
  return inserted(file.text, insertions);
};

const descriptions = await loadDescriptions();
for (const path of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
  if (!path.endsWith('.d.ts')) continue;
  const constants = descriptions[path.replaceAll('\\', '/').replace(/\.d\.ts$/, '')];
  const text = readFileSync(`dist/${path}`, 'utf8');
  if (constants || text.includes('wire?'))
    writeFileSync(`dist/${path}`, commented(parse(path, text), constants ?? {}));
}
