import type { Abc } from '../../../abc/abc.js';
import type { ClassInfo } from '../../../abc/declarations.js';
import { withPools } from '../pools.js';
import { linkedBody, renumbered } from './bodies.js';
import { canonicalOf, keeping } from './canonical.js';
import type { Draft } from './draft.js';
import { orderOf } from './order.js';
import { renumberingOf } from './renumber.js';

/** The block that a draft stands for. `goneMethods` are gone too, unless the text has defined them again. */
export const finish = (draft: Draft, goneMethods: readonly number[] = []): Abc => {
  const { layout, pools } = draft;
  const old = layout.abc;
  const order = orderOf(draft, goneMethods);
  const [renumber, canonical] = [renumberingOf(draft, order), canonicalOf(old, pools)];
  const latest = <A>(
    before: A | undefined,
    canonicalForm: (old: A) => A,
    next: A | undefined,
  ): A => (next === undefined ? before! : keeping(before, canonicalForm, next));
  const side = (before: ClassInfo | undefined, next: ClassInfo | undefined): ClassInfo =>
    renumber.side(latest(before, canonical.side, next));
  const abc: Abc = {
    ...withPools(old, pools),
    methods: order.methods.map((index) =>
      latest(old.methods[index], canonical.method, draft.methods.get(index)?.info),
    ),
    instances: order.classes.map((index) =>
      renumber.side(
        latest(old.instances[index], canonical.instance, draft.classes.get(index)?.instance),
      ),
    ),
    classes: order.classes.map((index) =>
      side(old.classes[index], draft.classes.get(index)?.statics),
    ),
    scripts: order.scripts.map((index) => side(old.scripts[index], draft.scripts.get(index))),
  };

  const [linking, stays] = [{ abc, layout, renumber, canonical }, new Set(order.methods)];
  const drafted = (index: number) => {
    const { body, place } = draft.methods.get(index)!;
    return body
      ? [linkedBody(renumber.method(index), body, place, layout.bodies.get(index), linking)]
      : [];
  };
  const inPlace = old.bodies.flatMap((body) => {
    const { method } = body;
    if (draft.methods.has(method)) return layout.bodies.get(method) === body ? drafted(method) : [];
    return stays.has(method) ? [renumbered(body, linking)] : [];
  });
  const added = [...draft.methods.keys()]
    .filter((index) => !layout.bodies.has(index))
    .flatMap(drafted);
  return { ...abc, bodies: [...inPlace, ...added] };
};
