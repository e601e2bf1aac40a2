// A small AVM1 machine that runs the bytes of an uncompressed file, and shares no code with the library.

class OutOfSteps extends Error {}

const scriptsOf = (file) => {
  const scripts = [];
  for (let pos = 8 + ((5 + 4 * (file[8] >> 3) + 7) >> 3) + 4; pos < file.length;) {
    const word = file.readUInt16LE(pos);
    const isLong = (word & 63) === 63;
    const start = pos + (isLong ? 6 : 2);
    pos = start + (isLong ? file.readUInt32LE(pos + 2) : word & 63);
    if (word >> 6 === 12) scripts.push([start, pos]);
  }
  return scripts;
};

/**
 * What the frame scripts of a file trace, then their variables. `RandomNumber` gives the bits of
 * `coins` in turn. A run that does not end gives only its first lines.
 */
export const play = (bytes, coins = 0, framesLoaded = true) => {
  const file = Buffer.from(bytes);
  const [lines, variables] = [[], new Map()];
  const textAt = (pos) => file.toString('utf8', pos, file.indexOf(0, pos));
  const after = (pos) => pos + (file[pos] < 0x80 ? 1 : 3 + file.readUInt16LE(pos + 1));
  let [steps, flips, constants] = [0, 0, []];

  const valuesOf = (pos, end) => {
    const values = [];
    while (pos < end) {
      const type = file[pos++];
      if (type === 0) values.push(textAt(pos));
      else if (type === 5) values.push(file[pos] !== 0);
      else if (type === 7) values.push(file.readInt32LE(pos));
      else if (type === 8) values.push(constants[file[pos]]);
      else throw new Error(`A Push of type ${type} has run.`);
      pos = type === 0 ? file.indexOf(0, pos) + 1 : pos + (type === 7 ? 4 : 1);
    }
    return values;
  };

  const run = (pos, end, stack) => {
    const binary = (operate) => stack.push(operate(...stack.splice(-2)));
    while (pos < end) {
      if (++steps > 400_000 || lines.length >= 40) throw new OutOfSteps();
      const [code, at] = [file[pos], pos + 3];
      pos = after(pos);
      if (code === 0x00) return undefined;
      else if (code === 0x3e) return stack.pop();
      else if (code === 0x96) stack.push(...valuesOf(at, pos));
      else if (code === 0x99 || code === 0x9d)
        pos += code === 0x99 || stack.pop() ? file.readInt16LE(at) : 0;
      else if (code === 0x26) lines.push(String(stack.pop()));
      else if (code === 0x17) stack.pop();
      else if (code === 0x12) stack.push(!stack.pop());
      else if (code === 0x0a || code === 0x47) binary((a, b) => a + b);
      else if (code === 0x0b) binary((a, b) => a - b);
      else if (code === 0x0e) binary((a, b) => a === b);
      else if (code === 0x30) stack.push((stack.pop(), (coins >> (flips++ % 16)) & 1));
      else if (code === 0x1c) stack.push(variables.get(stack.pop()));
      else if (code === 0x1d || code === 0x3c) variables.set(...stack.splice(-2));
      else if (code === 0x88) constants = file.toString('utf8', at + 2, pos).split('\0');
      else if (code === 0x8a)
        for (let left = file[at + 2]; !framesLoaded && left-- > 0;) pos = after(pos);
      else if (code === 0x3d) stack.push(run(...variables.get(stack.splice(-2)[1]), []));
      else if (code === 0x9b) variables.set(textAt(at), [pos, (pos += file.readUInt16LE(pos - 2))]);
      else throw new Error(`The action ${code} has run.`);
    }
    return undefined;
  };

  try {
    for (const [start, end] of scriptsOf(file)) run(start, end, []);
  } catch (thrown) {
    if (thrown instanceof OutOfSteps) return lines;
    throw thrown;
  }
  const shown = [...variables].map(
    ([name, value]) => `${name}=${Array.isArray(value) ? 'function' : value}`,
  );
  return [...lines, ...shown];
};
