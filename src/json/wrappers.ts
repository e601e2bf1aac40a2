import { tried, type RefinedDescription, type Scope } from '../combinators/internal.js';
import type { Form } from './form.js';

/** The values of a form that pass a test. */
export const refinedForm = (description: RefinedDescription, inner: Form): Form => ({
  toJson: (value, walk) => {
    if (!tried(() => description.test(value))) walk.misfits++;
    return inner.toJson(value, walk);
  },
  fromJson: (json, walk) => {
    const value = inner.fromJson(json, walk);
    if (!description.test(value)) throw walk.refuse(description.expected, json);
    return value;
  },
});

/** A form with a context in scope, which is how a tag set reaches the sprites and scripts inside. */
export const providedForm = (slot: number, provided: unknown, inner: Form): Form => ({
  toJson: (value, walk) => {
    const { bound } = walk;
    walk.bind(slot, provided);
    const json = inner.toJson(value, walk);
    walk.unbind(bound);
    return json;
  },
  fromJson: (json, walk) => {
    const { bound } = walk;
    walk.bind(slot, provided);
    const value = inner.fromJson(json, walk);
    walk.unbind(bound);
    return value;
  },
});

/** Recursion: a form that is found when it is reached. It counts towards `maxDepth`. */
export const nestedForm = (find: (scope: Scope) => Form): Form => ({
  toJson: (value, walk) => {
    const form = find(walk.scope);
    // One recursive codec may hand the same value straight to another, which is no cycle.
    return walk.enclosing(value, () => form.toJson(value, walk), form);
  },
  fromJson: (json, walk) => {
    walk.descend();
    const value = find(walk.scope).fromJson(json, walk);
    walk.depth--;
    return value;
  },
});
