import * as c from 'swf-codec/combinators';
import { last } from './support.js';

const { struct, variant, u8, u16, string } = c;

const instruction = c.union(u8, {
  0: variant('End', {}),
  1: variant('Say', { text: string }),
  2: variant('Jump', { target: c.branch(c.s16) }),
  3: variant('Switch', { targets: c.countPrefixed(u8, c.branch(c.s24, { from: 'instruction' })) }),
  4: variant('Block', {
    body: c.lengthPrefixed(
      c.encodedU32,
      c.lazy(() => block),
    ),
  }),
});
const block = c.instructions(instruction);

export const code = {
  instructions: {
    'with a terminator': last(c.labelled(c.instructions(instruction, { terminator: 0 }))),
  },
  labelled: { 'two scopes': last(c.countPrefixed(u8, c.lengthPrefixed(u16, c.labelled(block)))) },
  branch: { 'across blocks': c.labelled(block) },
  position: {
    'a table of handlers': c.labelled(
      struct({
        code: c.lengthPrefixed(u16, block),
        handlers: c.countPrefixed(
          u8,
          struct({ from: c.position(c.encodedU32), to: c.position(u16) }),
        ),
      }),
    ),
  },
};
