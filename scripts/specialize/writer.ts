import {
  announces,
  fixedBits,
  joinsBits,
  magnitude,
  member,
  otherwiseOf,
  runsOf,
  sharersOf,
  type Analysed,
  type Analysis,
} from './analysis.js';

const GIVE_UP = 'return general(cursor, record);';

/** With this many, looking at the fields that a record has is quicker than asking for each. */
const MANY_OPTIONAL = 4;

const isVisible = ({ presence }: Analysed): boolean => presence !== 'hidden';

const scaled = ({ name, layout }: Analysed): string =>
  layout?.kind === 'bits' && layout.scale !== 1 ? `(${name} * ${layout.scale})` : name;

/** The test that a value in line can be written as it is. */
const isValid = (step: Analysed): string => {
  const { name, layout, index } = step;
  if (layout?.kind === 'implied') return `${name} === k${index}`;
  if (layout?.kind !== 'bits' && layout?.kind !== 'integer') return `typeof ${name} === 'boolean'`;
  const unused = 32 - (layout.kind === 'integer' ? layout.bytes * 8 : (fixedBits(step) ?? 32));
  const integer = scaled(step);
  return `typeof ${name} === 'number' && (${integer} << ${unused}) ${layout.signed ? '>>' : '>>>'} ${unused} === ${integer}`;
};

/** Works out a hidden field, or checks a visible one. Nothing has been written yet. */
const prepare = (steps: readonly Analysed[], step: Analysed): string => {
  const { name, index, treatment, test } = step;
  const stored = test ? `const t${index} = ${test};` : '';
  const derived = {
    flag: () => announces(steps, step),
    derived: () => `k${index}(record)`,
    reserved: () => step.hidden!.usual,
  };
  if (treatment === 'flag' || treatment === 'derived' || treatment === 'reserved') {
    return `${stored} const ${name} = ${test ? `!t${index} ? undefined : ` : ''}${derived[treatment]()};
      ${treatment === 'derived' ? `if (${test ? `t${index} && ` : ''}typeof ${name} !== 'boolean') ${GIVE_UP}` : ''}`;
  }
  if (!isVisible(step)) return stored;
  const valid = treatment === 'value' ? isValid(step) : 'true';
  if (!test) return treatment === 'value' ? `if (!(${valid})) ${GIVE_UP}` : '';
  return `${stored} if (!(t${index} ? ${valid} : ${name} === ${otherwiseOf(step)})) ${GIVE_UP}`;
};

const prepareWidth = (steps: readonly Analysed[], width: Analysed): string => {
  const { name, hidden, key } = width;
  const most = 2 ** fixedBits(width)! - 1 + hidden!.plus!;
  const needs = sharersOf(steps, width).map((step) => {
    const need = magnitude(scaled(step), step.layout?.kind === 'bits' && step.layout.signed);
    return step.test ? `(t${step.index} ? ${need} : 0)` : need;
  });
  return `let ${name} = Math.max(${hidden!.plus}, 32 - Math.clz32(${['0', ...needs].join(' | ')}));
    if (wire !== undefined) ${name} = wider(${name}, wire${member(key)}, ${most});
    if (${name} > ${most}) ${GIVE_UP}`;
};

const bitsOf = (step: Analysed): string => {
  if (step.layout?.kind === 'bit') return `(${step.name} ? 1 : 0)`;
  return step.hidden?.plus ? `(${step.name} - ${step.hidden.plus})` : scaled(step);
};

const writeStored = (steps: readonly Analysed[], step: Analysed): string => {
  const { name, index, layout, treatment, key } = step;
  const choice = step.hasChoice ? `wire?.${member(key).replace(/^\./, '')}` : 'undefined';
  const at = `step = ${index};`;
  if (treatment === 'call') {
    return isVisible(step)
      ? `${at} p${index}(cursor, ${name}, ${choice});`
      : `${at} ${name} = p${index}(cursor, record, ${choice});`;
  }
  if (treatment === 'pad') return 'cursor.align();';
  if (treatment === 'end') return `${at} cursor.leave();`;
  if (treatment === 'surplus') return `${at} cursor.leave(); cursor.markEnd();`;
  if (treatment === 'close') {
    const open = steps.find((other) => other.treatment === 'open')!;
    const bytes = open.layout?.kind === 'integer' ? open.layout.bytes : 0;
    // A length that does not fit is reported by the field's own code.
    return `${at} cursor.leave(o${open.index}); at = cursor.pos - ${open.name} - ${bytes};
      if (at > ${2 ** (bytes * 8) - 1}) { cursor.bind(steps[${open.index}].slot, { blank: { start: ${open.name} }, start: ${open.name} + ${bytes} }); writes[${index}](cursor, record); }
      cursor.view.setUint${bytes * 8}(${open.name}, at, true);`;
  }
  if (layout?.kind === 'implied') return '';
  if (layout?.kind === 'integer') {
    if (treatment === 'open')
      return `${name} = cursor.take(${layout.bytes}); o${index} = cursor.enter();`;
    return `at = cursor.take(${layout.bytes}); cursor.view.setUint${layout.bytes * 8}(at, ${name}, true);`;
  }
  const width =
    fixedBits(step) ??
    steps.find((other) => layout?.kind === 'bits' && other.key === layout.width)!.name;
  return `cursor.bits(${width}, ${bitsOf(step)});`;
};

const writeRun = (steps: readonly Analysed[], run: readonly Analysed[]): string => {
  const [first] = run as [Analysed];
  const binds = run
    .filter((step) => step.binds)
    .map(({ index, name }) => `cursor.bind(s${index}, ${name});`);
  if (run.length === 1) {
    const write = writeStored(steps, first);
    return `${first.test ? `if (t${first.index}) { ${write} }` : write} ${binds.join(' ')}`;
  }
  const total = run.reduce((sum, step) => sum + fixedBits(step)!, 0);
  let after = total;
  const fields = run.map(
    (step) =>
      `((${bitsOf(step)} & ${2 ** fixedBits(step)! - 1}) << ${(after -= fixedBits(step)!)})`,
  );
  return `cursor.bits(${total}, ${fields.join(' | ')}); ${binds.join(' ')}`;
};

/** The width that a field in line shares with others, if nothing else looks at the field. */
const sharedWidth = ({ treatment, layout, binds }: Analysed): unknown =>
  treatment === 'value' && !binds && layout?.kind === 'bits' && typeof layout.width === 'string'
    ? layout.width
    : undefined;

/** Writes every step. Two neighbours of one width, such as an x and a y, go in one move. */
const writeAll = (steps: readonly Analysed[]): string => {
  const runs = runsOf(steps);
  const lines: string[] = [];
  for (let run = runs.shift(); run; run = runs.shift()) {
    const [first, second] = [run[0]!, runs[0]?.[0]];
    const key = sharedWidth(first);
    if (!second || key === undefined || key !== sharedWidth(second)) {
      lines.push(writeRun(steps, run));
      continue;
    }
    const width = steps.find((step) => step.key === key)!.name;
    const together = `pair(cursor, ${width}, ${bitsOf(first)}, ${bitsOf(second)});`;
    const tests = [first, second].flatMap(({ test, index }) => (test ? `t${index}` : []));
    const apart = writeRun(steps, run) + writeRun(steps, runs.shift()!);
    lines.push(
      tests.length > 0 ? `if (${tests.join(' && ')}) ${together} else { ${apart} }` : together,
    );
  }
  return lines.join('\n');
};

/** Takes the fields out of a record, and its `wire` as `given`. */
const loads = (steps: readonly Analysed[]): string => {
  const wanted = [...steps.filter(isVisible), { key: 'wire', name: 'given' }];
  if (steps.filter(({ presence }) => presence === 'optional').length < MANY_OPTIONAL) {
    return wanted.map(({ name, key }) => `const ${name} = record${member(key)};`).join('\n');
  }
  const cases = wanted.map(
    ({ name, key }) => `case ${JSON.stringify(key)}: ${name} = record[key]; break;`,
  );
  // Only a plain object is sure to list all its fields.
  return `if (record.constructor !== Object) ${GIVE_UP}
    let ${wanted.map(({ name }) => name).join(', ')};
    for (const key in record) switch (key) { ${cases.join(' ')} }`;
};

/** Whether every condition can be settled before anything is written, from values known to be sound. */
const isPreparable = (steps: readonly Analysed[]): boolean =>
  steps.every(
    ({ test, tested }) =>
      !test?.includes('scope') &&
      tested.every(({ treatment }) => ['value', 'flag', 'derived', 'reserved'].includes(treatment)),
  );

/** The source of the function that makes a record's writer, if it can have one. */
export const writerSource = ({ steps, constants }: Analysis): string | undefined => {
  if (!isPreparable(steps) || steps.some(({ finishes }) => finishes)) return undefined;
  const binds = steps.some((step) => step.binds);
  const called = steps.filter(({ treatment }) => treatment === 'call');
  const unusual = steps
    .filter(
      ({ treatment, hasChoice }) => hasChoice && treatment !== 'call' && treatment !== 'width',
    )
    .map(({ key }) => `wire${member(key)} !== undefined`);
  const results = steps.filter(
    (step) => step.treatment === 'open' || (step.treatment === 'call' && !isVisible(step)),
  );
  const regions = steps.filter((step) => step.treatment === 'open').map(({ index }) => `o${index}`);
  const unfit = ['!isPlain(record)'];
  if (joinsBits(steps)) unfit.push('cursor.lowBitFirst');
  // A payload fails any field that must be there, so only a record without one has to look.
  if (
    !steps.some(
      ({ presence, condition, treatment }) =>
        presence === 'required' && !condition && treatment === 'value',
    )
  )
    unfit.push('ArrayBuffer.isView(record)');
  return `writer(steps, writes, general, cost) {
    ${constants.join('\n')}
    ${called.map(({ index }) => `const p${index} = writes[${index}];`).join('\n')}
    return (cursor, record) => {
      if (${unfit.join(' || ')}) ${GIVE_UP}
      ${loads(steps)}
      const wire = (cursor.ignoresWire ? undefined : given) ?? undefined;
      ${unusual.length > 0 ? `if (wire !== undefined && (${unusual.join(' || ')})) ${GIVE_UP}` : ''}
      ${steps.map((step) => prepare(steps, step)).join('\n')}
      ${steps
        .filter(({ treatment }) => treatment === 'width')
        .map((step) => prepareWidth(steps, step))
        .join('\n')}
      ${binds ? 'const { bound } = cursor;' : ''}
      let ${['step = 0', 'at', ...results.map(({ name }) => name), ...regions].join(', ')};
      try {
        ${writeAll(steps)}
      } catch (thrown) {
        throw under(steps[step].plan?.blame ?? steps[step].key, thrown, cursor.pos);
      }
      ${binds ? 'cursor.unbind(bound);' : ''}
      cursor.spend(cost);
    };
  }`;
};

/** What the generated writers share. */
export const WRITER_HELPERS = `const wider = (least, preferred, most) =>
  Number.isInteger(preferred) && preferred > least && preferred <= most ? preferred : least;
const pair = (cursor, width, a, b) => {
  if (width <= 12 && !cursor.lowBitFirst) return cursor.bits(width * 2, (a << width) | (b & ((1 << width) - 1)));
  cursor.bits(width, a);
  cursor.bits(width, b);
};`;
