import { sitesOf, type Description, type Sites } from '../../combinators/internal.js';

/** The lists that a tag set supplies. Their items are walked one by one, each with its own description. */
const SET_LISTS = { 'swf.tags': 'tags', 'swf.script': 'script', 'swf.block': 'block' } as const;

/** Which of a tag set's lists a description stands for, if any. */
export const setListOf = (description: Description): 'tags' | 'script' | 'block' | undefined =>
  description.kind === 'supplied' && Object.hasOwn(SET_LISTS, description.source.name)
    ? SET_LISTS[description.source.name as keyof typeof SET_LISTS]
    : undefined;

/** Makes a function that visits the fields of one tag or action for which `select` gives a kind. */
export const sites = <Kind>(select: (description: Description) => Kind | undefined): Sites<Kind> =>
  sitesOf({ select, skips: (description) => setListOf(description) !== undefined });
