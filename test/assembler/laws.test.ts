import fc from 'fast-check';
import { decodeActions, encodeActions } from 'swf-codec';
import { decodeAbc, encodeAbc } from 'swf-codec/abc';
import { abcFromText, actionsFromText, actionsToText, scriptsOf } from 'swf-codec/assembler';
import { arbitraryMovie, arbitraryProgram } from 'swf-codec/fuzz';
import { expect, it } from 'vitest';
import { flattened, meaningOfBlock, meaningOfScript } from '../../checks/assembler/meaning.js';
import { valueAt } from '../../src/movie/edit/paths.js';
import { right, toHex } from '../support/index.js';
import { blockOf, textOf } from './support.js';

const RUNS = Number(process.env.RUNS ?? 60);
const movies = fc.oneof(
  arbitraryMovie(),
  arbitraryProgram().map(({ movie }) => movie),
);
const texts = { avm1: new Set<string>(), avm2: new Set<string>() };

const checkScript = (generated, movie) => {
  // Through its bytes, which settle whether a label ends one body or starts the next.
  const actions = right(decodeActions(right(encodeActions(generated, movie)), movie));
  const text = right(actionsToText(actions, movie));
  const again = right(
    decodeActions(right(encodeActions(right(actionsFromText(text, movie)), movie)), movie),
  );
  expect(right(actionsToText(again, movie))).toBe(text);
  // `meaningOfScript` cannot follow jumps between pools.
  const types = flattened(actions).map(({ type }) => type);
  const mayJumpPool =
    types.includes('ConstantPool') &&
    types.lastIndexOf('ConstantPool') > 0 &&
    types.some((type) => /If|Jump/.test(type));
  if (!mayJumpPool) expect(meaningOfScript(again)).toEqual(meaningOfScript(actions));
  texts.avm1.add(text);
};

const checkBlock = (bytes) => {
  const abc = right(decodeAbc(bytes));
  const text = textOf(abc);
  expect(meaningOfBlock(blockOf(text))).toEqual(meaningOfBlock(abc));
  expect(toHex(right(encodeAbc(right(abcFromText(text, { like: abc })))))).toBe(toHex(bytes));
  texts.avm2.add(text);
};

it('generated code means the same after the round trip through its text', () => {
  fc.assert(
    fc.property(movies, (movie) => {
      const held = new Set(right(scriptsOf()(movie)).map(({ path }) => valueAt(movie, path)));
      for (const code of held) {
        if (Array.isArray(code)) checkScript(code, movie);
        else checkBlock(code.abc);
      }
    }),
    { seed: 16, numRuns: RUNS },
  );
  expect(Math.min(texts.avm1.size, texts.avm2.size)).toBeGreaterThan(10);
});

const NOISE = [
  ...'{}[]()<>,:;=#@%*?"\\\n\0 ',
  '::',
  '##',
  '-1',
  '4294967296',
  '1e999',
  'L1',
  'f1',
  '\ud800',
  'static ',
  'function ',
  'bytes "00"\n',
];

it.each([
  ['avm1', actionsFromText, encodeActions],
  ['avm2', abcFromText, encodeAbc],
])(
  'damaged %s text gives code that encodes, or an error with its place',
  (language, read, encode) => {
    const damage = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom('', ...NOISE));
    const outcomes = { Left: 0, Right: 0 };
    fc.assert(
      fc.property(
        fc.constantFrom(...texts[language]),
        fc.array(damage, { minLength: 1, maxLength: 3 }),
        (whole, damages) => {
          const cut = (text, [at, length, noise]) =>
            text.slice(0, at % (text.length + 1)) +
            noise +
            text.slice((at % (text.length + 1)) + length);
          const result = read(damages.reduce(cut, whole));
          outcomes[result._tag]++;
          if (result._tag === 'Right') right(encode(result.right));
          else expect(result.left.message).toMatch(/^\d+:\d+: /);
        },
      ),
      { seed: 16, numRuns: RUNS * 10 },
    );
    expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(5);
  },
);
