import { withAssetLimitHint } from '../errors.js';

/** Where a message of the library names a function or an option, and what the command has for it. */
const TERMS: readonly (readonly [RegExp, string])[] = [
  [
    /^(font .*; font \d.*) first, with replaceFont in mode "add"$/s,
    `$1 with --add-characters '*=FONT' --subset`,
  ],
  [
    /^(font (\d+) .*) first, with replaceFont in mode "add"$/s,
    '$1 with --add-characters $2=FONT --subset',
  ],
  [/apply recoverScripts to the movie before that edit/, 'give --recover-scripts'],
  [/the option (align|member) /, '--$1 '],
  [/or give its encoding$/, 'or give its --encoding'],
  [/\(see fit\)$/, '(give --fit pixels or --fit shapes)'],
  [/reads in this movie, found .*$/s, '$& (--force goes by the ids alone)'],
];

/** A message of the library, with the command's options in place of its own. */
export const inCommandTerms = (message: string): string =>
  TERMS.reduce((text, [term, own]) => text.replace(term, own), withAssetLimitHint(message));
