import { memoize } from '../combinators/internal.js';
import { scaleformTagSet } from '../scaleform/index.js';
import { standardTagSet, type TagSet } from '../tags/tag-set.js';

const SCALEFORM_TAGS = scaleformTagSet.tags.filter((tag) => !standardTagSet.tags.includes(tag));

/** Whether a file has the signature GFX or CFX. */
export const isScaleformFile = (file: Uint8Array): boolean =>
  /^[GC]FX$/.test(String.fromCharCode(...file.subarray(0, 3)));

/** The user's choices hold: a code that their set describes, or leaves undecoded, is not touched. */
const withScaleform = memoize(({ tags, actions }: TagSet): TagSet => {
  const changed = [
    ...tags.filter((tag) => !standardTagSet.tags.includes(tag)),
    ...standardTagSet.tags.filter((tag) => !tags.includes(tag)),
  ];
  const namesakes = SCALEFORM_TAGS.filter(({ type }) => tags.some((tag) => tag.type === type));
  const taken = new Set([...changed, ...namesakes].map(({ code }) => code));
  return { tags: [...tags, ...SCALEFORM_TAGS.filter(({ code }) => !taken.has(code))], actions };
});

/** The tag set for one movie: that of `--tag-set`, if any, and Scaleform's tags if it is theirs. */
export const tagSetFor = (
  scaleform: boolean | undefined,
  given: TagSet | undefined,
): TagSet | undefined => (scaleform ? withScaleform(given ?? standardTagSet) : given);
