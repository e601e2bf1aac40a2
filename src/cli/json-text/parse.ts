import { flatMap, left, tryCatch, type Either } from 'fp-ts/lib/Either.js';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { summarize } from '../../combinators/internal.js';
import { readSignature } from '../../movie/envelope/signature.js';
import { CliError, explain } from '../errors.js';
import { decodeText, type TextError } from './encoding.js';

const CAUSES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'expected a string to close on its line',
  InvalidUnicode: 'expected four hexadecimal digits after \\u',
  InvalidEscapeCharacter: 'expected \\\\ for a backslash in a string',
  InvalidCharacter: 'expected an escape for a control character in a string',
};

/** Finds what `JSON.parse` gives no line for, and what it drops in silence: a repeated key. */
const findFault = (text: string): string | undefined => {
  const keys: Set<string>[] = [];
  const stop = (line: number, column: number, cause: string): never => {
    throw new CliError(`line ${line + 1}, column ${column + 1}: ${cause}`);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: () => void keys.push(new Set()),
        onObjectEnd: () => void keys.pop(),
        onObjectProperty: (key, _offset, _length, line, column) => {
          if (keys.at(-1)!.has(key)) stop(line, column, `the key ${summarize(key)} is given twice`);
          keys.at(-1)!.add(key);
        },
        onError: (code, offset, length, line, column) => {
          const token = text.slice(offset, offset + length);
          const cause = CAUSES[printParseErrorCode(code)] ?? 'expected JSON';
          const found = token === '' ? 'the end of the file' : summarize(token);
          const comma = /^[}\]]$/.test(token) && text.slice(0, offset).trimEnd().endsWith(',');
          stop(
            line,
            column,
            comma ? `remove the comma before ${token}` : `${cause}, found ${found}`,
          );
        },
      },
      { disallowComments: true },
    );
  } catch (thrown) {
    // Nesting that is too deep for the stack is left to the limits of `movieFromJson`.
    if (!(thrown instanceof RangeError)) return explain(thrown);
  }
  return undefined;
};

/** The JSON value in a file, however an editor has saved it. */
export const parseJson = (bytes: Uint8Array): Either<TextError, unknown> => {
  if (readSignature(bytes)._tag === 'Right') {
    return left({ message: 'this is an SWF file, not JSON; did you mean to-json?' });
  }
  return flatMap(decodeText(bytes), (text) => {
    const fault = findFault(text);
    if (fault !== undefined) return left({ message: fault });
    return tryCatch(
      (): unknown => JSON.parse(text),
      (thrown) => ({ message: explain(thrown) }),
    );
  });
};
