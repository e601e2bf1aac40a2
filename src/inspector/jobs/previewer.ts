import * as E from 'fp-ts/lib/Either.js';
import { scriptsOf, type MovieScript } from '../../assembler/movie/scripts.js';
import type { CodecError, Path, Typed } from '../../combinators/index.js';
import { once } from '../../combinators/internal.js';
import { fileOf, namedSources } from '../../media/extract/assets.js';
import { libraryOf } from '../../media/extract/library.js';
import type { AssetFile } from '../../media/extract/model.js';
import type { Movie, TagSetOption } from '../../movie/model.js';
import type { Animation, SvgPicture } from '../../render/model.js';
import { rendererOf } from '../../render/renderer.js';
import type { Subject } from '../model/subject.js';
import { glyphPage } from './glyphs.js';
import { nothing, type Preview } from './preview.js';

/** A morph has no frames; the slider takes this many steps from its start to its end. */
const MORPH_STEPS = 25;
const FULL_RATIO = 0xffff;

const orReason = E.getOrElse(({ message }: CodecError) => nothing(message));

const sharedSteps = (a: Path, b: Path): number => {
  const first = a.findIndex((step, index) => step !== b[index]);
  return first < 0 ? a.length : first;
};

/** The scripts that a path leads into, or that lie under it. */
const scriptsAt = (scripts: readonly MovieScript[], path: Path): readonly MovieScript[] =>
  scripts.filter(
    (script) => sharedSteps(script.path, path) === Math.min(script.path.length, path.length),
  );

/** Makes the previews of one movie. What they have in common is worked out once, when first needed. */
export const previewer = (
  movie: Movie<Typed>,
  options: TagSetOption<Typed, Typed>,
): ((subject: Subject) => Preview) => {
  const renderer = once(() => rendererOf(options)(movie));
  const scripts = once(() => scriptsOf(options)(movie));
  // One library serves any number of previews, so there is no bound on their total.
  const library = once(() => libraryOf(movie, { ...options, limits: { maxTotalBytes: Infinity } }));
  const sources = once(() => namedSources(library()));
  let last: { readonly id: number; readonly found: E.Either<CodecError, Animation> } | undefined;

  const animationOf = (symbol: number, ratio?: number) =>
    E.flatMap(renderer(), ({ animation }) => animation({ symbol, ratio, ignoreStop: true }));

  const picture = (id: number, wanted: number, isMorph: boolean) => {
    const ratio = Math.round((FULL_RATIO * (wanted - 1)) / (MORPH_STEPS - 1));
    if (isMorph || last?.id !== id) last = { id, found: animationOf(id, isMorph ? ratio : 0) };
    return E.flatMap(last.found, ({ frameRate, labels, ...animation }) => {
      const frameCount = isMorph ? MORPH_STEPS : Math.max(animation.frameCount, 1);
      const frame = Math.min(wanted, frameCount);
      const label = [...labels].findLast(([, at]) => at <= frame)?.[0];
      const drawn = animation.svg(isMorph ? 1 : frame);
      const about = { kind: 'picture', frame, frameCount, frameRate, label } as const;
      return E.map((made: SvgPicture): Preview => {
        // An image that Scaleform keeps in another file is blank, and its warning says why.
        const reason = frameCount === 1 && made.width * made.height <= 1 && made.warnings[0];
        return reason ? nothing(reason) : { ...made, ...about };
      })(drawn);
    });
  };

  const asset = (id: number, kinds: readonly string[]) =>
    sources().find((source) => source.id === id && kinds.includes(source.kind));

  const fileIn = (id: number, kinds: readonly string[]): Preview | undefined => {
    const source = asset(id, kinds);
    if (!source) return undefined;
    const kind = source.kind === 'bitmap' || source.kind === 'font' ? source.kind : 'sound';
    const file = fileOf(source, library());
    return orReason(E.map((made: AssetFile): Preview => ({ ...made, kind }))(file));
  };

  const script = (path: Path, index: number) =>
    E.flatMap(scripts(), (all) => {
      const found = scriptsAt(all, path);
      const titles = found.map(({ title }) => title);
      if (!found[index]) return E.right(nothing('There is no script here.'));
      // A class that cannot be shown leaves the others to choose from.
      const text = E.getOrElse(({ message }: CodecError) => message)(found[index].text());
      return E.right<never, Preview>({ kind: 'script', titles, index, text });
    });

  return (subject) => {
    if (subject.kind === 'script') return orReason(script(subject.path, subject.index));
    const { id } = subject;
    if (subject.kind === 'stream')
      return fileIn(id, ['soundStream']) ?? nothing('This stream holds no sound.');
    if (id === 0) return orReason(picture(0, subject.frame, false));
    return (
      glyphPage(library(), id, subject.frame) ??
      fileIn(id, ['bitmap', 'font', 'sound']) ??
      orReason(picture(id, subject.frame, asset(id, ['morphShape']) !== undefined))
    );
  };
};
