import { map, type Either } from 'fp-ts/lib/Either.js';
import { sizeInBits, type Codec, type EncodeError, type Typed } from '../../combinators/index.js';
import { tagCodecOf } from '../tag-set-codecs.js';
import type { Accepted } from '../accepted.js';
import { onMovie } from '../unwrapped.js';
import { catalogOf } from '../walk/catalog.js';
import { bodiesOf, jumpTargets } from '../walk/scripts.js';
import { rewrite } from '../walk/tree.js';
import { encodeActions } from './actions.js';
import { inContext, type RecordOptions } from './context.js';

/** How many bytes a codec writes for a value. For a tag's own codec, that is the body alone. */
export const encodedSize =
  <A>(codec: Codec<A>, options?: RecordOptions<Typed, Typed>) =>
  (value: A): Either<EncodeError, number> =>
    // A movie will do for the options, so it may have been left in its Either.
    onMovie(options, () =>
      map((bits: number) => Math.ceil(bits / 8))(
        sizeInBits(inContext(codec, options), options)(value),
      ),
    );

/** How many bytes a tag takes before compression, with its header. */
export const tagSize = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  tag: Accepted<CustomTag, CustomAction>['tag'],
  options?: RecordOptions<CustomTag, CustomAction>,
): Either<EncodeError, number> =>
  encodedSize<Typed>(tagCodecOf(catalogOf(options).tagSet), options)(tag);

const END_SIZE = 1;

/** How many bytes an action takes, with its code, its length and any body. */
export const actionSize = <CustomTag extends Typed = never, CustomAction extends Typed = never>(
  action: Accepted<CustomTag, CustomAction>['action'],
  options?: RecordOptions<CustomTag, CustomAction>,
): Either<EncodeError, number> => {
  const catalog = catalogOf(options);
  // A jump's label may lie outside the action, and an offset takes the same room whatever it is.
  const script = rewrite<readonly Typed[]>(bodiesOf(catalog), [action], (held) => {
    const description = catalog.actions.get(held.type)?.description;
    const detach = (target: unknown): unknown => (typeof target === 'string' ? 0 : target);
    return description ? (jumpTargets(description, held, detach) as Typed) : held;
  });
  return map(({ length }: Uint8Array) => length - END_SIZE)(
    onMovie(options, () => encodeActions<Typed, Typed>(script, options)),
  );
};
