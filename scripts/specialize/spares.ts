// The spare copies of an unrolled loop over fields; see src/combinators/records/struct-moves.ts.
// Once a copy serves one record, an engine takes its moves for constants and drops the unused branches.
import { WIRE } from '../../src/combinators/internal.js';

/** How many copies there are, by the number of steps that they have room for. */
export type Spares = Readonly<Record<number, number>>;

/** Code for each step: `m` is its move, `v` its value and `p` what reads or writes it. */
type StepCode = (names: { m: string; v: string; p: string; index: number }) => string;

const each = (room: number, code: StepCode, separator = '\n'): string =>
  Array.from({ length: room }, (_, index) =>
    code({ m: `m${index}`, v: `v${index}`, p: `p${index}`, index }),
  ).join(separator);

/** Runs code for each step that the record has. */
const steps = (room: number, code: StepCode): string =>
  each(room, (names) => `if (${names.m} !== undefined) { ${code(names)} }`);

const head = (room: number): string => `
  const [${each(room, ({ m }) => m, ', ')}] = moves;
  const [${each(room, ({ p }) => p, ', ')}] = parts;`;

const isStored = (m: string): string =>
  `${m}.when !== 0 ? (flags & ${m}.when) !== 0 : ${m}.step.condition === undefined || ${m}.step.condition.get(cursor.scope)`;

const widthOf = (m: string): string => `((widths >> ${m}.shift) & 63)`;

const bind: StepCode = ({ m, v }) => `if (${m}.binds) cursor.bind(${m}.step.slot, ${v});`;

// `claimed` has the flags that are set and the widths above their least; `needed` those that had to be.
const readStep: StepCode = (names) => {
  const { m, v, p, index } = names;
  return `step = ${index};
    if (!(${isStored(m)})) ${v} = ${m}.step.otherwise;
    else if (${m}.kind === 'shared') {
      ${v} = ${m}.signed ? cursor.signedBits(${widthOf(m)}) : cursor.bits(${widthOf(m)});
      if (needOf(${v}, ${m}.signed) === ${widthOf(m)}) needed |= ${m}.mask;
      if (${m}.scale !== 1) ${v} /= ${m}.scale;
    } else if (${m}.kind === 'width') {
      widths |= (${v} = cursor.bits(${m}.bits) + ${m}.least) << ${m}.shift;
      if (${v} !== ${m}.least) claimed |= ${m}.mask;
    } else if (${m}.kind === 'flag' || ${m}.kind === 'bit') {
      if ((${v} = cursor.bits(1) === 1)) flags |= ${m}.mask;
    } else {
      ${v} = ${p}(cursor);
      if (${m}.step.hasChoice && cursor.choice !== undefined) (wire ??= {})[${m}.step.key] = cursor.takeChoice();
    }
    if (${m}.isAnnounced && ${v} !== ${m}.step.otherwise) needed |= ${m}.when;
    ${bind(names)}`;
};

const readerCopy = (room: number): string => {
  const values = each(room, ({ v }) => v, ', ');
  return `(moves, parts, general, cost) => {
    ${head(room)}
    const derived = maskOf(moves, 'flag');
    const settles = moves.some(({ kind, step }) => kind === 'hidden' && step.plan.settle);
    const Record = plain(function (${values}) {
      ${each(room, ({ m, v }) => `if (${v} !== undefined && ${m}.step.codec) this[${m}.step.key] = ${v};`)}
    });
    return (cursor) => {
      const { bound } = cursor;
      let step = 0, flags = 0, widths = 0, claimed = 0, needed = 0, wire, ${values};
      try {
        ${steps(room, readStep)}
      } catch (thrown) {
        throw under(moves[step].step.key, thrown, cursor.pos);
      }
      const record = new Record(${values});
      const odd = (claimed | (flags & derived)) & ~needed;
      if (settles || odd !== 0) wire = settleMoves(moves, [${values}], odd, record, cursor, wire);
      if (cursor.bound !== bound) cursor.unbind(bound);
      cursor.spend(wire === undefined ? cost : cost + ${WIRE});
      if (wire !== undefined) record.wire = wire;
      return record;
    };
  }`;
};

const loadStep: StepCode = ({ m, v }) => `
  if (${m}.step.codec) ${v} = record[${m}.step.key];
  if (${m}.isAnnounced && ${v} !== ${m}.step.otherwise) flags |= ${m}.when;
  if (${m}.kind === 'bit' && ${v} === true) flags |= ${m}.mask;`;

const widenStep: StepCode = ({ m, v }) => `
  if (${m}.kind === 'shared' && (flags & ${m}.when) === ${m}.when) {
    if (typeof ${v} !== 'number') return general(cursor, record);
    ${v} *= ${m}.scale;
    need = needOf(${v}, ${m}.signed);
    if ((${m}.signed ? ${v} | 0 : ${v} >>> 0) !== ${v} || need > ${m}.most) return general(cursor, record);
    if (need > ${widthOf(m)}) widths += (need - ${widthOf(m)}) << ${m}.shift;
  }`;

const writeStep: StepCode = (names) => {
  const { m, v, p, index } = names;
  const choice = `${m}.step.hasChoice ? wire?.[${m}.step.key] : undefined`;
  return `step = ${index};
    if (!(${isStored(m)})) {
      if (${v} !== ${m}.step.otherwise) throw notStored(cursor, ${m}.step, ${v});
    } else if (${m}.kind === 'shared') {
      cursor.bits(${widthOf(m)}, ${v});
      ${v} /= ${m}.scale;
    } else if (${m}.kind === 'width') cursor.bits(${m}.bits, (${v} = ${widthOf(m)}) - ${m}.least);
    else if (${m}.kind === 'flag') cursor.bits(1, (${v} = (flags & ${m}.mask) !== 0) ? 1 : 0);
    else if (${m}.kind === 'hidden') ${v} = ${p}(cursor, record, ${choice});
    else ${p}(cursor, ${v}, ${choice});
    ${bind(names)}`;
};

const writerCopy = (room: number): string => `(moves, parts, general, cost) => {
  if (moves.some(({ step }) => step.plan?.finish)) return general;
  ${head(room)}
  const inLine = moves.filter(({ kind }) => kind === 'flag' || kind === 'width');
  const leastWidths = inLine.reduce((widths, { least, shift }) => widths | (least << shift), 0);
  return (cursor, record) => {
    if (!isPlain(record) || ArrayBuffer.isView(record)) return general(cursor, record);
    const wire = cursor.ignoresWire ? undefined : record.wire;
    if (wire !== undefined && hasChoiceFor(inLine, wire)) return general(cursor, record);
    const { bound } = cursor;
    let step = 0, flags = 0, widths = leastWidths, need, ${each(room, ({ v }) => v, ', ')};
    ${steps(room, loadStep)}
    ${steps(room, widenStep)}
    try {
      ${steps(room, writeStep)}
    } catch (thrown) {
      const { key, plan } = moves[step].step;
      throw under(plan?.blame ?? key, thrown, cursor.pos);
    }
    if (cursor.bound !== bound) cursor.unbind(bound);
    cursor.spend(cost);
  };
}`;

const HELPERS = `
  const needOf = (integer, signed) => 32 - Math.clz32(signed ? (integer << 1) ^ (integer >> 31) : integer);
  const maskOf = (moves, kind) => moves.reduce((mask, move) => (move.kind === kind ? mask | move.mask : mask), 0);
  const hasChoiceFor = (moves, wire) => moves.some(({ step }) => wire?.[step.key] !== undefined);
  // Gives out the smallest free copy that has room. Once all are taken they are shared, in turn.
  const lending = (copies) => (steps, parts, general, cost) => {
    const roomy = copies.filter(({ room }) => room >= steps.length);
    if (roomy.length === 0) return general;
    const copy = roomy.reduce((best, other) => (other.users < best.users ? other : best));
    copy.users++;
    return copy.make(movesOf(steps), parts, general, cost);
  };`;

const copiesOf = (spares: Spares, copy: (room: number) => string): string =>
  Object.entries(spares)
    .flatMap(([room, count]) =>
      Array<string>(count).fill(`{ room: ${room}, users: 0, make: ${copy(Number(room))} }`),
    )
    .join(',\n');

/** The statements that define `spareReader` and `spareWriter`, given the core's names that they use. */
export const sparesSource = (spares: Spares): string => `${HELPERS}
  const spareReader = lending([${copiesOf(spares, readerCopy)}]);
  const spareWriter = lending([${copiesOf(spares, writerCopy)}]);`;
