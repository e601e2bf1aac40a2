import ts from 'typescript';

/**
 * Compares a file's errors with its comments: each line that ends in one must give one error, with
 * those words in its first line, and no other line may give any. It gives what does not agree.
 */
export const unexplained = (program, path) => {
  const source = program.getSourceFile(path);
  const expected = new Map(
    source.text.split('\n').flatMap((text, index) => {
      const words = text.split('; // ')[1];
      return words ? [[index + 1, words]] : [];
    }),
  );
  if (expected.size === 0) return [`${path} expects no error`];
  const wrong = program.getSemanticDiagnostics(source).flatMap(({ start, messageText }) => {
    const line = source.getLineAndCharacterOfPosition(start).line + 1;
    const [first] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
    const words = expected.get(line);
    expected.delete(line);
    return words && first.includes(words) ? [] : [`line ${line}: ${first}`];
  });
  return [...wrong, ...[...expected.keys()].map((line) => `line ${line}: no error`)];
};
