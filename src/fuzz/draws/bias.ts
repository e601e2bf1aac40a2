import type { Random } from 'fast-check';

/** The nearest number in a range; never -0. */
export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(max, value)) + 0;

/** What a bias needs of fast-check's `Random`. */
interface Numbers {
  nextInt(min: number, max: number): number;
  nextBoolean(): boolean;
}

const FEW = 16;

/** A random integer that favours the places where codecs go wrong. */
export const biasedInteger = (random: Numbers, min: number, max: number): number => {
  if (max - min < FEW) return random.nextInt(min, max) + 0;
  const origin = clamp(0, min, max);
  const way = random.nextInt(0, 19);
  if (way < 2) return origin;
  if (way < 4) return way === 2 ? min : max;
  if (way < 6) return random.nextInt(min, max);
  const downwards = origin === max || (origin > min && random.nextBoolean());
  const reach = downwards ? origin - min : max - origin;
  const power = 2 ** random.nextInt(1, Math.min(Math.ceil(Math.log2(reach + 1)), 52));
  const distance =
    way < 10
      ? random.nextInt(1, 3)
      : way < 15
        ? power + random.nextInt(-1, 1)
        : random.nextInt(1, power);
  return clamp(downwards ? origin - distance : origin + distance, min, max);
};

// Where a short header, a one-byte count and its escape run out.
const LONG_LENGTHS = [62, 63, 64, 127, 128, 254, 255, 256];
const ONE_IN = 60;

/** A random length: often the least, mostly up to `usual`, rarely a boundary up to `most`. */
export const biasedLength = (
  random: Random,
  least: number,
  usual: number,
  most: number,
): number => {
  const way = random.nextInt(0, ONE_IN - 1);
  if (way === 0 && most > usual) {
    return clamp(LONG_LENGTHS[random.nextInt(0, LONG_LENGTHS.length - 1)]!, least, most);
  }
  return way < ONE_IN / 10 ? least : random.nextInt(least, clamp(usual, least, most));
};
