import { WIRE } from '../../src/combinators/internal.js';
import {
  announcedBy,
  announces,
  fixedBits,
  joinsBits,
  magnitude,
  member,
  otherwiseOf,
  runsOf,
  type Analysed,
  type Analysis,
} from './analysis.js';

/** A constructor is made for each combination of this many optional fields; any others are added after. */
const MAX_BRANCHING = 4;

const remember = ({ key }: Analysed, choice: string): string =>
  `(wire ??= {})${member(key)} = ${choice};`;

const takeChoice = (step: Analysed): string =>
  `if (cursor.choice !== undefined) ${remember(step, 'cursor.takeChoice()')}`;

/** The value of a fixed bit field, from the expression of its bits. */
const fromBits = (step: Analysed, bits: string): string => {
  const { layout, hidden } = step;
  if (layout?.kind !== 'bits') return `${bits} !== 0`;
  const shift = 32 - fixedBits(step)!;
  const integer = layout.signed ? `((${bits} << ${shift}) >> ${shift})` : bits;
  return `${integer}${layout.scale === 1 ? '' : ` / ${layout.scale}`}${hidden?.plus ? ` + ${hidden.plus}` : ''}`;
};

const storedValue = (step: Analysed): string => {
  const { layout } = step;
  if (layout?.kind === 'implied') return `k${step.index}`;
  if (layout?.kind !== 'integer') return fromBits(step, `cursor.bits(${fixedBits(step)})`);
  const getter = `get${layout.signed ? 'Int' : 'Uint'}${layout.bytes * 8}`;
  return `cursor.view.${getter}(cursor.take(${layout.bytes})${layout.bytes > 1 ? ', true' : ''})`;
};

const readStored = (steps: readonly Analysed[], step: Analysed): string => {
  const { name, index, layout, treatment } = step;
  const call = `${name} = p${index}(cursor); ${step.hasChoice ? takeChoice(step) : ''}`;
  const leftOver = 'cursor.bit !== 0 || cursor.pos < cursor.end';
  if (treatment === 'call') return call;
  if (treatment === 'pad')
    return `if (cursor.bit !== 0 && (${name} = cursor.bits(8 - cursor.bit)) !== 0) ${remember(step, name)}`;
  if (treatment === 'surplus' || treatment === 'end') return `if (${leftOver}) { ${call} }`;
  if (treatment === 'open') return `${name} = cursor.enter(${storedValue(step)});`;
  if (treatment === 'close') {
    const open = steps.find((other) => other.treatment === 'open')!;
    const withSurplus = `const mark = cursor.bound; cursor.bind(steps[${open.index}].slot, ${open.name}); ${call} cursor.unbind(mark);`;
    return `if (${leftOver}) { ${withSurplus} } else cursor.leave(${open.name});`;
  }
  if (layout?.kind !== 'bits' || typeof layout.width !== 'string')
    return `${name} = ${storedValue(step)};`;
  const width = steps.find(({ key }) => key === layout.width)!;
  return `${name} = cursor.${layout.signed ? 'signedBits' : 'bits'}(${width.name});
    m${width.index} |= ${magnitude(name, layout.signed)}; ${layout.scale === 1 ? '' : `${name} /= ${layout.scale};`}`;
};

const bind = ({ binds, index, name }: Analysed): string =>
  binds ? `cursor.bind(s${index}, ${name});` : '';

const readRun = (steps: readonly Analysed[], run: readonly Analysed[]): string => {
  const [first] = run as [Analysed];
  if (run.length === 1) {
    const read = `step = ${first.index}; ${readStored(steps, first)}`;
    return `${first.test ? `if (${first.test}) { ${read} }` : read} ${bind(first)}`;
  }
  const total = run.reduce((sum, step) => sum + fixedBits(step)!, 0);
  let after = total;
  const fields = run.map((step) => {
    const width = fixedBits(step)!;
    after -= width;
    return `${step.name} = ${fromBits(step, `((run >> ${after}) & ${2 ** width - 1})`)}; ${bind(step)}`;
  });
  // If the bits are not all there, the field that meets the end says so.
  return `run = cursor.peek(${total});
    if (run < 0) for (step = ${first.index}; ; step++) reads[step](cursor);
    cursor.skip(${total}); ${fields.join('\n')}`;
};

/**
 * Records come from constructors whose prototype is Object's, and so are as plain as literals. V8
 * learns to allocate a literal straight in its old space, and that doubles the time of a decoding.
 */
const buildRecord = (
  steps: readonly Analysed[],
): { constructors: string[]; statements: string } => {
  const visible = steps.filter(({ presence }) => presence !== 'hidden');
  const optional = visible.filter(({ presence }) => presence === 'optional');
  const firstLate = optional[MAX_BRANCHING]?.index ?? Infinity;
  const constructors: string[] = [];
  const construct = (undecided: readonly Analysed[], absent: readonly Analysed[]): string => {
    const [next, ...others] = undecided;
    if (next) {
      return `(${next.name} === undefined ? ${construct(others, [...absent, next])} : ${construct(others, absent)})`;
    }
    const present = visible.filter((step) => step.index < firstLate && !absent.includes(step));
    const names = present.map(({ name }) => name).join(', ');
    const stores = present.map(({ key, name }) => `this${member(key)} = ${name};`).join(' ');
    const made = `R${constructors.length}`;
    constructors.push(`const ${made} = plain(function (${names}) { ${stores} });`);
    return `new ${made}(${names})`;
  };
  const record = construct(optional.slice(0, MAX_BRANCHING), []);
  const additions = visible
    .filter(({ index }) => index >= firstLate)
    .map(({ key, name }) => `if (${name} !== undefined) record${member(key)} = ${name};`);
  return { constructors, statements: `const record = ${record}; ${additions.join('\n')}` };
};

const settle = (steps: readonly Analysed[], step: Analysed): string => {
  const { name, index, treatment, hidden } = step;
  const unless = (usual: string): string =>
    `if (${step.test ? `${name} !== undefined && ` : ''}${name} !== ${usual}) ${remember(step, name)}`;
  const planned = `steps[${index}].plan.settle(${name}, record, cursor.scope, wire?.${member(step.key).replace(/^\./, '')})`;
  if (treatment === 'derived')
    return `if (${step.test ? `${name} !== undefined && ` : ''}${name} !== k${index}(record)) ${remember(step, planned)}`;
  if (treatment === 'reserved') return unless(String(hidden!.usual));
  if (treatment === 'width') return unless(`Math.max(${hidden!.plus}, 32 - Math.clz32(m${index}))`);
  if (treatment === 'flag') {
    const mayRestate = announcedBy(steps, step).every(
      ({ presence, tail }) => presence === 'required' || tail,
    );
    return mayRestate ? unless(`(${announces(steps, step)})`) : '';
  }
  if (!step.settles) return '';
  return `if (${name} !== undefined && (${name} = ${planned}) !== undefined) ${remember(step, name)}`;
};

/** The source of the function that makes a record's reader. */
export const readerSource = ({ steps, constants }: Analysis): string => {
  const binds = steps.some((step) => step.binds);
  const called = steps.filter(({ treatment }) =>
    ['call', 'surplus', 'end', 'close'].includes(treatment),
  );
  const masks = steps
    .filter((step) => step.treatment === 'width')
    .map(({ index }) => `m${index} = 0`);
  const values = steps.map((step) =>
    step.otherwise === undefined ? step.name : `${step.name} = ${otherwiseOf(step)}`,
  );
  const { constructors, statements } = buildRecord(steps);
  return `reader(steps, reads, general, cost) {
    ${constructors.join('\n')}
    ${constants.join('\n')}
    ${called.map(({ index }) => `const p${index} = reads[${index}];`).join('\n')}
    return (cursor) => {
      ${joinsBits(steps) ? 'if (cursor.lowBitFirst) return general(cursor);' : ''}
      ${binds ? 'const { bound } = cursor;' : ''}
      let ${['step = 0', 'run', 'wire', ...masks, ...values].join(', ')};
      try {
        ${runsOf(steps)
          .map((run) => readRun(steps, run))
          .join('\n')}
      } catch (thrown) {
        throw under(steps[step].key, thrown, cursor.pos);
      }
      ${statements}
      ${steps.map((step) => settle(steps, step)).join('\n')}
      ${binds ? 'cursor.unbind(bound);' : ''}
      cursor.spend(wire === undefined ? cost : cost + ${WIRE});
      if (wire !== undefined) record.wire = wire;
      return record;
    };
  }`;
};

/** What the generated readers share. */
export const READER_HELPERS = `const plain = (constructor) => {
  constructor.prototype = Object.prototype;
  return constructor;
};`;
