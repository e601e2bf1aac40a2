import { isLeft } from 'fp-ts/lib/Either.js';
import { formatPath, type EncodeError, type Typed } from '../../combinators/index.js';
import { encodeMovie } from '../codec.js';
import type { EncodeOptions, Movie } from '../model.js';
import { catalogOf } from '../walk/catalog.js';
import { tagNodes } from '../walk/tags.js';
import { pathOf } from '../walk/tree.js';
import { characterRule } from './characters.js';
import { damageRule, strayZerosRule } from './damage.js';
import { glyphRule } from './fonts.js';
import { gradientRule, styleRule } from './graphics.js';
import { checkHeader } from './header.js';
import { indexRule } from './indexes.js';
import { finding, type Finding, type Report, type Rule, type Subject } from './model.js';
import { scriptRule } from './scripts.js';
import { attributesRule, linkingRule, versionRule } from './tags.js';
import { eventMaskRule, labelRule } from './timelines.js';
import { unknownFieldRule } from './unknown-fields.js';

const RULES: readonly Rule[] = [
  damageRule,
  strayZerosRule,
  unknownFieldRule,
  versionRule,
  attributesRule,
  characterRule,
  indexRule,
  linkingRule,
  labelRule,
  eventMaskRule,
  gradientRule,
  styleRule,
  glyphRule,
  scriptRule,
];

const applyRules = (
  subject: Subject,
  fileLength: number | undefined,
  findings: Finding[],
): void => {
  const reportInMovie: Report = (kind, path, cause) => findings.push(finding(kind, path, cause));
  checkHeader(subject.movie, fileLength, reportInMovie);
  const checks = RULES.map((rule) => rule(subject, reportInMovie));
  for (const node of subject.nodes) {
    const report: Report = (kind, path, cause) => {
      findings.push(finding(kind, pathOf(node, path), cause));
    };
    for (const check of checks) check(node, report);
  }
};

const unencodable = ({ path, message }: EncodeError): Finding => ({
  ...finding('unencodable', path, ''),
  message,
});

/** Compressing takes long and finds nothing. A method that the encoder would refuse is left for it. */
const uncompressed = (movie: Movie<Typed>): Movie<Typed> =>
  movie?.compression === 'zlib' || (movie?.compression === 'lzma' && !movie.scaleform)
    ? { ...movie, compression: 'none' }
    : movie;

/**
 * Finds what will not play as meant, in file order. A sound movie gives an empty list. If the movie
 * cannot be encoded, the encoder's error comes first.
 */
export const validate = (
  movie: Movie<Typed>,
  options?: EncodeOptions<Typed, Typed>,
): readonly Finding[] => {
  const encoded = encodeMovie(uncompressed(movie), { ...options, strict: false });
  const error = isLeft(encoded) ? encoded.left : undefined;
  if (error?.kind === 'limit' || error?.kind === 'description') return [unencodable(error)];
  const findings: Finding[] = [];
  try {
    const catalog = catalogOf(options, movie);
    const fileLength = isLeft(encoded) ? undefined : encoded.right.length;
    applyRules({ movie, catalog, nodes: tagNodes(catalog, movie) }, fileLength, findings);
  } catch (thrown) {
    // A rule may throw on a value of the wrong type. The encoder's error already reports that
    // value.
    if (!error) throw thrown;
  }
  if (!error) return findings;
  const place = formatPath(error.path);
  const explained = findings.some(
    ({ code, path }) => code === 'id-out-of-range' && formatPath(path) === place,
  );
  return explained ? findings : [unencodable(error), ...findings];
};
