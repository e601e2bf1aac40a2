// What a program prints to say how it read a file.

/** `ok` with the JSON of what was read, or `refused` with a message. Either text may be empty. */
export interface Answer {
  readonly word: 'ok' | 'refused';
  readonly text: string;
}

const ANSWER = /^(ok|refused)(?:$|[\s:]+|(?=\{))(.*)/s;

/** The answer in a line, unless the line is some other output. */
export const answerIn = (line: string): Answer | undefined => {
  const [, word, text = ''] = ANSWER.exec(line.trim()) ?? [];
  return word === 'ok' || word === 'refused' ? { word, text } : undefined;
};

/** The JSON in the whole output of one run: what follows `ok`, or else all of it. */
export const jsonTextIn = (output: string): string =>
  output
    .slice(/^\s*ok(?=$|[\s{])/m.exec(output)?.index ?? 0)
    .trim()
    .replace(/^ok(?=$|[\s{])\s*/, '');
