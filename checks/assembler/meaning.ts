// What a block or a script means, with no index in it. It shares no code with the assembler's text.
import { disassemble } from 'swf-codec/abc';

const POOLS = {
  int: 'ints',
  uint: 'uints',
  double: 'doubles',
  float: 'floats',
  float4: 'float4s',
  decimal: 'decimals',
  string: 'strings',
};
const NAMES = /^(multiname|superName|returnType|valueType|exceptionType|variableName|base)$/;
const NAME_LISTS = /^(parameterTypes|interfaces|parameters)$/;
const IGNORED = /^(wire|maxStack|localCount|initScopeDepth|maxScopeDepth)$/;

const shown = (value) =>
  typeof value === 'number' ? (Object.is(value, -0) ? '-0' : `${value}`) : JSON.stringify(value);

/**
 * A flat list that is the same for two blocks if they mean the same. Methods, classes and private
 * namespaces are numbered as the walk from the scripts meets them; what no script reaches is only counted.
 */
export const meaningOfBlock = (abc): string[] => {
  const out: string[] = [];
  const bodies = new Map(abc.bodies.toReversed().map((body) => [body.method, body]));
  const met = { method: new Map(), class: new Map(), private: new Map() };
  const pending: (() => void)[] = [];
  const meet = (kind, index, visit = () => {}) => {
    if (!met[kind].has(index)) pending.push(visit);
    out.push(`${kind} ${met[kind].get(index) ?? met[kind].set(index, met[kind].size).get(index)}`);
  };
  const entry = (pool, index, visit = (value) => out.push(shown(value))) => {
    const value = abc[pool]?.entries[index - 1];
    if (value === undefined) out.push(`no entry ${index}`);
    else visit(value);
  };
  const namespace = (index) =>
    entry('namespaces', index, ({ kind, name }) => {
      if (kind === 'private') meet('private', index);
      out.push(`${kind}`);
      entry('strings', name);
    });
  let depth = 0;
  const multiname = (index) => {
    if (depth++ < 8) entry('multinames', index, (name) => record(name, 'strings'));
    depth--;
  };
  const constant = (kind, index) => {
    if (/^(true|false|null|undefined)$/.test(kind)) return out.push(kind);
    const pool =
      POOLS[kind] ??
      (kind === 'floatOrDecimal' ? (abc.decimals ? 'decimals' : 'floats') : undefined);
    return pool ? (out.push(kind), entry(pool, index)) : namespace(index);
  };
  const method = (index) => {
    if (!abc.methods[index]) return out.push(`no method ${index}`);
    record(abc.methods[index], 'strings');
    const body = bodies.get(index);
    const listed = body && disassemble(abc)(body);
    if (body) record({ ...(listed._tag === 'Right' ? listed.right : body), method: undefined });
  };
  const field = (key, value, holder, namePool) => {
    if (key === 'method' || key === 'initializer')
      return meet('method', value, () => method(value));
    if (key === 'class')
      return meet('class', value, () =>
        [abc.instances[value], abc.classes[value]].forEach((side) => record(side ?? {})),
      );
    if (key === 'name' && holder.type === 'Label') return out.push(value);
    if (key === 'name') return namePool ? entry(namePool, value) : multiname(value);
    if (NAMES.test(key)) return multiname(value);
    if (NAME_LISTS.test(key)) return value.forEach(multiname);
    if (/^(namespace|protectedNamespace)$/.test(key)) return namespace(value);
    if (key === 'namespaceSet')
      return entry('namespaceSets', value, (set) => set.forEach(namespace));
    if (/^(parameterNames|keys|values)$/.test(key))
      return value.forEach((index) => entry('strings', index));
    if (key === 'metadata')
      return value.forEach((index) => record(abc.metadata[index] ?? {}, 'strings'));
    if (key === 'valueIndex') return holder.valueKind && constant(holder.valueKind, value);
    if (Object.hasOwn(POOLS, key)) return entry(POOLS[key], value);
    if (Array.isArray(value))
      return value.forEach((item) =>
        typeof item === 'object' ? record(item) : out.push(shown(item)),
      );
    return typeof value === 'object' && !ArrayBuffer.isView(value)
      ? record(value)
      : out.push(shown(value));
  };
  const record = (holder, namePool?) => {
    for (const key of Object.keys(holder).sort()) {
      const value = holder[key];
      if (IGNORED.test(key) || key === 'valueKind' || value === undefined || value?.length === 0)
        continue;
      out.push(key);
      field(key, value, holder, namePool);
    }
  };
  abc.scripts.forEach((script) => record(script));
  for (const visit of pending) visit();
  return [
    ...out,
    `${abc.majorVersion}.${abc.minorVersion}: ${abc.methods.length} methods, ${abc.instances.length} classes`,
  ];
};

/** Every action of a script, those in bodies included. */
export const flattened = (actions) =>
  actions.flatMap((action) => [
    action,
    ...Object.keys(action).flatMap((key) => (/[bB]ody$/.test(key) ? flattened(action[key]) : [])),
  ]);

/**
 * The same for a script. A constant is taken from the last pool before it, which is right in all but
 * scripts that jump between pools; playing those is the only test.
 */
export const meaningOfScript = (actions): string[] => {
  if (!Array.isArray(actions)) return [shown([...actions])];
  const [out, labels] = [[] as string[], new Map()];
  let pool: string[] = [];
  const label = (name) =>
    typeof name === 'string'
      ? `L${labels.get(name) ?? labels.set(name, labels.size).get(name)}`
      : `${name}`;
  const targets = new Set(
    flattened(actions).flatMap(({ type, target }) => (/^(If|Jump)$/.test(type) ? target : [])),
  );
  const walk = (list) => {
    for (const action of list) {
      if (action.type === 'Label' && !targets.has(action.name)) continue;
      if (action.type === 'ConstantPool') pool = action.constants;
      for (const key of Object.keys(action).sort()) {
        const value = action[key];
        if (key === 'wire' || key === 'constants' || value === undefined) continue;
        if (/[bB]ody$/.test(key)) walk([...value, { type: 'end of body' }]);
        else if (key === 'values')
          out.push(
            ...value.map(({ type, index, value, register, code }) =>
              index in pool
                ? `String ${shown(pool[index])}`
                : `${type.replace(/\d+/, '')} ${shown(index ?? value ?? register ?? code)}`,
            ),
          );
        else
          out.push(
            (key === 'target' && /^(If|Jump)$/.test(action.type)) ||
              (key === 'name' && action.type === 'Label')
              ? label(value)
              : shown(value),
          );
      }
    }
  };
  walk(actions);
  return out;
};

/** Where two such lists part, or nothing if they are the same. */
export const firstDifference = (a: string[], b: string[]): string | undefined => {
  const at = Array.from({ length: Math.max(a.length, b.length) }).findIndex(
    (_, index) => a[index] !== b[index],
  );
  const around = (list: string[]) =>
    list
      .slice(Math.max(at - 6, 0), at + 3)
      .join(' ')
      .slice(-300);
  return at < 0 ? undefined : `${around(a)} became ${around(b)}`;
};
