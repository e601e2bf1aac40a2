import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const ROOT = join('src', 'combinators');

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

/** Some files that import one another in a circle, if there are any. */
const circleIn = (imports) => {
  const clear = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return trail.slice(trail.indexOf(file));
    if (clear.has(file)) return undefined;
    for (const next of imports.get(file) ?? []) {
      const circle = visit(next, [...trail, file]);
      if (circle) return circle;
    }
    clear.add(file);
    return undefined;
  };
  return [...imports.keys()].map((file) => visit(file, [])).find(Boolean);
};

it('the combinators import nothing outside their folder, and nothing in a circle, types included', () => {
  const files = readdirSync(ROOT, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const imports = new Map(files.map((name) => [join(ROOT, name), importsOf(join(ROOT, name))]));
  const imported = new Set([...imports.values()].flat());
  expect(imported.size).toBeGreaterThan(files.length / 2);
  expect([...imported].filter((file) => !imports.has(file))).toEqual([]);
  expect(circleIn(imports)).toBeUndefined();
  const closed = new Map(imports).set(join(ROOT, 'model', 'limits.ts'), [join(ROOT, 'index.ts')]);
  expect(circleIn(closed)).toBeDefined();
});
