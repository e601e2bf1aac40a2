import * as E from 'fp-ts/lib/Either.js';
import { scriptSources } from '../../assembler/movie/scripts.js';
import type { Library } from './library.js';
import type { Source } from './model.js';

/** Each AVM1 script and each ActionScript 3 class of a movie, as the assembler's text. */
export const scriptAssets = ({ movie, catalog }: Library): readonly Source[] =>
  scriptSources(movie, { tagSet: catalog.tagSet }).map(
    ({ name, id, path, language, text, part }) => ({
      kind: 'script',
      id,
      path,
      key: name,
      className: part?.className,
      convert: () =>
        E.map((lines: string) => ({
          extension: language,
          mediaType: 'text/plain',
          data: new TextEncoder().encode(lines),
          warnings: [],
        }))(text()),
    }),
  );
