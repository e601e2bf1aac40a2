import * as E from 'fp-ts/lib/Either.js';
import { isBytes, type Bytes, type Typed } from '../../combinators/index.js';
import { summarize, viewOf } from '../../combinators/internal.js';
import type { TagSetOption } from '../../movie/model.js';
import { isBinaryData } from '../extract/library.js';
import type { IdOrName } from '../extract/look-up.js';
import { failure } from '../extract/outcome.js';
import { replacing, type Replacement } from './replacing.js';

/** Replaces the bytes of a DefineBinaryData. No other tag changes. */
export const replaceBinaryData = (
  key: IdOrName,
  data: Bytes,
  options?: TagSetOption<Typed, Typed>,
): Replacement =>
  replacing(key, isBinaryData, 'binary data', options, (old) =>
    isBytes(data)
      ? E.right({ ...old, data: viewOf(data).slice() })
      : failure('invalid', 'a Uint8Array', summarize(data)),
  );
