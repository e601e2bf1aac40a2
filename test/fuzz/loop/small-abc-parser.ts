// The small parser's part for ActionScript 3. It answers in the JSON form, for `fuzz` to compare.
import { Refusal, readerOf, tagsOf } from './small-parser.js';

/** How many indices follow each kind of multiname, but for a type with parameters. */
const NAME_INDICES = { 7: 2, 13: 2, 15: 1, 16: 1, 17: 0, 18: 0, 9: 2, 14: 2, 27: 1, 28: 1 };
const [RUNTIME_NAME, TYPE_NAME] = [0x0f, 0x1d];

const readAbc = (r, planted) => {
  const u30 = () => {
    let value = 0;
    for (let size = 0, byte = 0x80; size < 5 && byte >= 0x80; size++) {
      byte = r.u8();
      value |= (byte & 0x7f) << (7 * size);
    }
    return value >>> 0;
  };
  const times = (count, read) => {
    if (count > r.left()) throw new Refusal('a count exceeds the data');
    return Array.from({ length: count }, read);
  };
  const list = (read) => times(u30(), read);
  const pool = (read) => times(Math.max(u30() - 1, 0), read);

  const multiname = () => {
    const kind = r.u8();
    if (kind === TYPE_NAME && planted === 'typeName') throw new TypeError('no reader for 0x1d');
    if (kind === TYPE_NAME) return (u30(), list(u30));
    const isKnown = kind in NAME_INDICES && !(kind === RUNTIME_NAME && planted === 'runtimeName');
    if (!isKnown) throw new Refusal('an unknown kind of multiname');
    return times(NAME_INDICES[kind], u30);
  };
  const method = () => {
    const count = u30();
    const [returnType, parameterTypes, name, flags] = [u30(), times(count, u30), u30(), r.u8()];
    if (flags & 0x08) list(() => [u30(), r.u8()]);
    if (flags & 0x80) times(count, u30);
    return { returnType, parameterTypes, name };
  };
  const trait = () => {
    const [name, flags] = [u30(), r.u8(), u30(), u30()];
    const kind = flags & 15;
    const hasValue = (kind === 0 || kind === 6) && u30() !== 0;
    if (hasValue) r.u8();
    if (flags & 0x40) list(u30);
    return { name };
  };
  const instance = () => {
    const [name, superName, flags] = [u30(), u30(), r.u8()];
    if (flags & 0x08) u30();
    return { name, superName, interfaces: list(u30), initializer: u30(), traits: list(trait) };
  };
  const withTraits = () => ({ initializer: u30(), traits: list(trait) });
  const handler = () => {
    const [from, to, target, ...names] = times(5, u30);
    const [exceptionType, variableName] = planted === 'swappedHandler' ? names.reverse() : names;
    return { from, to, target, exceptionType, variableName };
  };
  const body = () => {
    const [method, maxStack, localCount] = times(5, u30);
    const code = r.take(u30()).toString('base64');
    return { method, maxStack, localCount, code, exceptions: list(handler), traits: list(trait) };
  };

  r.take(4);
  pool(u30);
  pool(u30);
  pool(() => r.take(8));
  pool(() => r.take(u30()));
  pool(() => [r.u8(), u30()]);
  pool(() => list(u30));
  pool(multiname);
  const methods = list(method);
  list(() => [u30(), times(2 * u30(), u30)]);
  const instances = list(instance);
  const classes = times(instances.length, withTraits);
  return { methods, instances, classes, scripts: list(withTraits), bodies: list(body) };
};

/** The declarations and method bodies of each DoABC in a file's main timeline. */
export const parseAbc = (file, planted = undefined) => ({
  tags: Array.from(tagsOf(file, planted), ([code, tag]) => {
    if (code !== 82) return {};
    const r = readerOf(tag, planted);
    r.u32();
    r.skipString();
    return { type: 'DoABC', abc: readAbc(r, planted) };
  }),
});
