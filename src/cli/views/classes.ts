import { decodeAbc } from '../../abc/abc.js';
import { listClasses, type ClassSummary, type MemberSummary } from '../../abc/classes.js';
import { formatPath, type Path, type RunOptions } from '../../combinators/index.js';
import type { Tag } from '../../tags/model.js';
import { messageOf } from '../errors.js';
import { styled, type Line } from '../terminal.js';

const KEYWORDS: Readonly<Record<MemberSummary['kind'], string>> = {
  var: 'var',
  const: 'const',
  class: 'class',
  method: 'function',
  function: 'function',
  getter: 'function get',
  setter: 'function set',
};

const memberLine = (member: MemberSummary): Line => {
  const { visibility, isStatic, kind, name, parameterTypes, valueType } = member;
  const modifiers = `${visibility}${isStatic ? ' static' : ''} ${KEYWORDS[kind]}`;
  const parameters = parameterTypes ? `(${parameterTypes.join(', ')})` : '';
  return ['    ', styled('dim', modifiers), ` ${name}${parameters}: ${valueType}`];
};

const classLine = ({ isInterface, name, superName, interfaces }: ClassSummary): Line => {
  const relation = isInterface ? 'extends' : 'implements';
  return [
    isInterface ? '  interface ' : '  class ',
    styled('bold', name),
    superName === undefined ? '' : ` extends ${superName}`,
    interfaces.length === 0 ? '' : ` ${relation} ${interfaces.join(', ')}`,
  ];
};

/** Options for `classLines`. */
export interface ClassOptions extends RunOptions {
  readonly members: boolean;
}

/** The ActionScript 3 classes in some tags, which are at `path`, under a heading for each block. */
export function* classLines(
  tags: readonly Tag[],
  path: Path,
  options: ClassOptions,
): Generator<Line> {
  for (const [index, tag] of tags.entries()) {
    if (tag.type === 'DefineSprite') yield* classLines(tag.tags, [...path, index, 'tags'], options);
    if (tag.type !== 'DoABC' && tag.type !== 'DoABCDefine') continue;
    const heading = `Classes in ${formatPath([...path, index])}`;
    const abc = decodeAbc(tag.abc, options);
    yield '';
    if (abc._tag === 'Left') {
      yield `${heading} cannot be read: ${messageOf(abc.left)}`;
      continue;
    }
    const classes = listClasses(abc.right);
    yield classes.length === 0 ? `${heading}: none` : `${heading}:`;
    for (const summary of classes) {
      yield classLine(summary);
      if (options.members) yield* summary.members.map(memberLine);
    }
  }
}
