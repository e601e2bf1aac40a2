import * as E from 'fp-ts/lib/Either.js';
import type { Bytes } from '../../combinators/index.js';
import type { IdOrName } from '../extract/look-up.js';
import { isText } from '../extract/text.js';
import { replacing, type Replacement } from './replacing.js';
import { rewordedByFile } from './text/reworded.js';
import { missingError, surroundingsOf, type ReplaceTextOptions } from './text/rewording.js';

/**
 * Replaces the words of a static text or a text field with a string, or with a file of text. Static
 * text is laid out again in its own fonts and colours. A letter that its font lacks is an error of
 * kind `missing`. No other tag changes.
 */
export const replaceText =
  (key: IdOrName, file: Bytes | string, options?: ReplaceTextOptions): Replacement =>
  (movie) =>
    replacing(key, isText, 'a text', options, (old) => {
      const surroundings = surroundingsOf(movie, options);
      return E.flatMap(rewordedByFile(old, file, options, surroundings), (rewording) => {
        const error = missingError([rewording], surroundings);
        if (error) return E.left(error);
        for (const warning of rewording.warnings) options?.onWarning?.(warning);
        return E.right(rewording.tag);
      });
    })(movie);
