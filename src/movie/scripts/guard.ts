import { context, type Codec } from '../../combinators/index.js';
import {
  Failure,
  property,
  stepsTo,
  under,
  wrap,
  writerOf,
  type Cursor,
  type LooseRegion,
} from '../../combinators/internal.js';
import { swfVersion } from '../../records/context.js';
import { JumpDigester } from './flow/digest.js';

/** A script that has raw jumps or is bytes, and its place in a movie's body. */
export interface LooseScript extends LooseRegion {
  /** Of where its jumps land; nothing if they cannot be disturbed. */
  readonly digest: number | undefined;
}

/** Is told the body of a movie and its loose scripts. */
export type LooseScriptObserver = (body: Uint8Array, scripts: readonly LooseScript[]) => void;

/** While an observer is provided, encoding tells it of the loose scripts instead of checking them. */
export const looseScriptObserver = context<LooseScriptObserver | undefined>(
  'swf.looseScriptObserver',
  undefined,
);

const isScript = ({ description }: LooseRegion): boolean =>
  description.kind === 'supplied' && description.source.name === 'swf.script';

const scriptsAmong = (
  { looseRegions = [], scope }: Cursor,
  body: Uint8Array,
  bodyStart: number,
): readonly LooseScript[] => {
  const scripts = looseRegions.filter(isScript);
  if (scripts.length === 0) return [];
  const digester = new JumpDigester(body, swfVersion.get(scope));
  return scripts
    .map((script) => ({ ...script, start: script.start - bodyStart }))
    .map((script) => ({ ...script, digest: digester.digestOf(script) }));
};

/** What to tell the user of a script whose jumps no longer land where they did. */
export const DISTURBED =
  'this script depends on byte positions, and an edit has moved or changed the code that its ' +
  'jumps land on; apply recoverScripts to the movie before that edit';

const disturbed = (movie: unknown, { value, start }: LooseScript): Failure => {
  const expected = 'jumps that land where they did';
  const failure = new Failure('invalid', start, expected, 'other code', DISTURBED);
  failure.steps.push(...(stepsTo(movie, (part) => part === value) ?? []));
  return Object.assign(failure, { settled: true });
};

/**
 * Makes the codec of a movie's body, which starts at `bodyStart`, give `jumpDigests` on decoding and
 * check them on encoding.
 */
export const guardingJumps = <A extends object>(codec: Codec<A>, bodyStart: number): Codec<A> =>
  wrap(codec, {
    reader: (compiler) => {
      const read = compiler.read(codec);
      return (reader) => {
        reader.looseRegions = [];
        const movie = read(reader);
        const scripts = scriptsAmong(reader, reader.bytes.subarray(bodyStart), bodyStart);
        const digests = new Set(scripts.flatMap(({ digest }) => digest ?? []));
        return digests.size > 0 ? { ...movie, jumpDigests: [...digests] } : movie;
      };
    },
    writer: () => {
      const write = writerOf(codec);
      return (writer, movie, choice) => {
        const digests = property(movie, 'jumpDigests');
        const observe = looseScriptObserver.get(writer.scope);
        if ((digests === undefined && !observe) || writer.verification.off)
          return write(writer, movie, choice);
        const regions: LooseRegion[] = (writer.looseRegions = []);
        writer.onMove = (from, by) => {
          for (let index = regions.length - 1; (regions[index]?.start ?? -1) >= from; index--)
            regions[index]!.start += by;
        };
        write(writer, movie, choice);
        if (writer.isDraft) return;
        const body = writer.bytes.subarray(bodyStart, writer.pos);
        const scripts = scriptsAmong(writer, body, bodyStart);
        if (observe) return observe(body, scripts);
        if (!Array.isArray(digests))
          throw under('jumpDigests', writer.refuse('a list', digests), 0);
        const known = new Set<unknown>([undefined, ...digests]);
        const moved = scripts.find(({ digest }) => !known.has(digest));
        if (moved) throw disturbed(movie, { ...moved, start: moved.start + bodyStart });
      };
    },
  });
