import type { Codec, Typed } from '../../combinators/index.js';
import { memoize } from '../../combinators/internal.js';
import { swfVersion } from '../../records/context.js';
import { standardTagSet, type TagSet } from '../../tags/tag-set.js';
import { inMovie } from '../body.js';
import type { EncodeOptions } from '../model.js';
import { withTagSet } from '../tag-set-codecs.js';

/** Options for reading or writing a record on its own. A movie will do for them. */
export interface RecordOptions<
  CustomTag extends Typed = never,
  CustomAction extends Typed = never,
> extends EncodeOptions<CustomTag, CustomAction> {
  /** The version of the movie that the record is for; a recent one by default. */
  readonly version?: number;
}

const underSet = memoize((tagSet: TagSet<Typed, Typed>) =>
  memoize((codec: Codec<unknown>) => withTagSet(tagSet, codec)),
);

/** Makes a codec read and write as it would in a movie with these options. */
export const inContext = <A>(
  codec: Codec<A>,
  {
    version = swfVersion.fallback,
    charset,
    codePage,
    tagSet = standardTagSet,
  }: RecordOptions<Typed, Typed> = {},
): Codec<A> => inMovie({ version, charset, codePage }, underSet(tagSet)(codec) as Codec<A>);
