import { encodeActions } from 'swf-codec';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import { abcFromText, abcToText, actionsFromText } from 'swf-codec/assembler';
import { right, toHex } from '../support/index.js';

/** A text without the indentation of the test that it stands in. */
export const lines = (text) => {
  const indent = /^\n( *)/.exec(text)?.[1].length ?? 0;
  return `${text.replace(new RegExp(`^ {0,${indent}}`, 'gm'), '').trim()}\n`;
};

export const scriptHex = (text, options = {}) =>
  toHex(right(encodeActions(right(actionsFromText(text, options)), options)));

/** Assembles a block, and takes it through its bytes. */
export const blockOf = (text, options = {}) =>
  right(decodeAbc(right(encodeAbc(right(abcFromText(text, options))))));
export const textOf = (abc) => right(abcToText(abc));

/** A block of one method with some lines. */
export const inMethod = (body, signature = '()') =>
  `script main {\n  initializer ${signature} {\n${body}\n  }\n}\n`;

const EMPTY = '() {\n    returnvoid\n  }';

/** A class with some members, and the script that defines it. */
export const classText = (name, members = '', heading = '') => `class ${name}${heading} {
  constructor ${EMPTY}
${members}
  static constructor ${EMPTY}
}

script {
  initializer () {
    getlocal0
    pushnull
    newclass ${name}
    initproperty ${name}
    returnvoid
  }

  class ${name}
}
`;

/** A method that returns a string. */
export const returning = (name, value) =>
  `\n  method ${name} (): String {\n    pushstring "${value}"\n    returnvalue\n  }\n`;
