import type { Either } from 'fp-ts/lib/Either.js';
import type { Action } from '../../../actions/model.js';
import type { CodecError } from '../../../combinators/index.js';
import { guarded } from '../../../combinators/internal.js';
import type { Code } from './code.js';
import { followFlow } from './steps.js';
import { listOf } from './list.js';
import { orderSteps } from './order.js';

export { codeOf, type Code } from './code.js';

/** The plain list that does what the script between two positions does. */
export const recoverScript = (
  code: Code,
  start: number,
  end: number,
): Either<CodecError, readonly Action[]> =>
  guarded(() => {
    const blocks = followFlow(code, start, end);
    return listOf(blocks[0]!, orderSteps(blocks));
  });
