import { PushValue } from '../../actions/push.js';
import type { Codec, Typed } from '../../combinators/index.js';
import { memoize, type Description } from '../../combinators/internal.js';
import { inMovie } from '../../movie/body.js';
import { FillStyle } from '../../records/fill-styles.js';
import { MorphFillStyle } from '../../records/morph-styles.js';
import { withTagSet } from '../../movie/tag-set-codecs.js';
import type { TagCodec } from '../../tags/tag.js';
import { casesOf, type Case } from '../values/analysis.js';
import type { MovieRequest } from './options.js';
import { ACTIONSCRIPT_3, AVM1_SCRIPTS, BITMAPS, isCurrent, weightOf } from './tag-rules.js';

/** What a request allows in one version. It is worked out once, for all the movies of that version. */
export interface VersionRules {
  readonly request: MovieRequest;
  readonly version: number;
  /** Whether the movie's code is ActionScript 3. It then has no AVM1. */
  readonly isActionScript3: boolean;
  /** How often each of the request's codecs comes up; 0 if it was not asked for or does not suit. */
  readonly weights: readonly number[];
  /** A tag's codec as it is inside a movie. */
  inContext(tag: TagCodec<Typed>): Codec<Typed>;
  /** Whether the tag set has a standard tag, and the version is not too old for it. */
  suits(type: string): boolean;
  /** Whether one of these standard tags was asked for, and suits. */
  offers(types: readonly string[]): boolean;
  /** Says which cases of a union may be inside a tag. */
  casesIn(tag: string): (option: Case) => boolean;
}

const descriptionsOf = (...unions: readonly Codec<unknown>[]): ReadonlySet<Description> =>
  new Set(
    unions.flatMap((union) => casesOf(union.description).map(({ description }) => description)),
  );

const PUSH_VALUES = descriptionsOf(PushValue);
const FILLS = descriptionsOf(FillStyle, MorphFillStyle);
const FIRST_TYPED_PUSH = 5;
const CUSTOM_WEIGHT = 4;
const WITH_HANDLERS = [
  'DefineButton',
  'DefineButton2',
  'PlaceObject2',
  'PlaceObject3',
  'PlaceObject4',
];

/** Works out what a request allows in a version. */
const rulesForVersion = (
  request: MovieRequest,
  version: number,
  isActionScript3 = false,
): VersionRules => {
  const { catalog, codecs, tags, actions } = request;
  const foreign: readonly string[] = isActionScript3
    ? request.disputed
      ? []
      : AVM1_SCRIPTS
    : ACTIONSCRIPT_3;
  const suits = (type: string): boolean =>
    !catalog.custom.has(type) && (catalog.tags.get(type)?.since ?? Infinity) <= version;
  const offers = (types: readonly string[]): boolean =>
    types.some((type) => tags.has(type) && suits(type));

  const usualCases = ({ description, type }: Case): boolean => {
    const action = catalog.actions.get(type);
    if (action?.description === description) {
      // Many parsers, and the player, stop at an End in the middle of a script.
      return action.code !== 0 && action.since <= version && actions.has(type);
    }
    if (PUSH_VALUES.has(description)) {
      if (type === 'String' || type === 'Float') return true;
      return type !== 'UnknownValue' && version >= FIRST_TYPED_PUSH;
    }
    if (!FILLS.has(description)) return type !== 'UnknownAction';
    // No bitmap fills in version 1: its only bitmaps are JPEGs, which would keep shrunk movies
    // large.
    return type === 'Bitmap' ? version > 1 && offers(BITMAPS) : type !== 'Focal';
  };
  const withFocal = (option: Case): boolean => option.type === 'Focal' || usualCases(option);

  return {
    request,
    version,
    isActionScript3,
    weights: codecs.map(({ type, since }) => {
      if (!tags.has(type) || since > version) return 0;
      if (catalog.custom.has(type)) return CUSTOM_WEIGHT;
      return isCurrent(type, version) && !foreign.includes(type) ? weightOf(type) : 0;
    }),
    inContext: memoize((tag: TagCodec<Typed>) =>
      inMovie({ version }, withTagSet(catalog.tagSet, tag)),
    ),
    suits,
    offers,
    casesIn: (tag) => (tag === 'DefineShape4' ? withFocal : usualCases),
  };
};

/** The rules for each kind of ActionScript that a request has use for in a version. */
export const languagesOf = (request: MovieRequest, version: number): readonly VersionRules[] => {
  const older = rulesForVersion(request, version);
  if (!older.offers(ACTIONSCRIPT_3)) return [older];
  const newer = rulesForVersion(request, version, true);
  const mayHaveAvm1 =
    older.offers([...AVM1_SCRIPTS, ...WITH_HANDLERS]) || request.catalog.custom.size > 0;
  return mayHaveAvm1 ? [older, newer] : [newer];
};
