import type { Typed } from '../../combinators/index.js';
import { asStandard, type Catalog } from '../../movie/walk/catalog.js';
import { definedBy } from '../../movie/walk/ids.js';
import type { Tag } from '../../tags/model.js';
import type { Draws } from '../draws/draws.js';
import { CHARACTERS } from './tag-rules.js';
import { firstFree, type TagType } from './repairs/repair.js';

// 65535 stands for no bitmap.
const IDS = [1, 0xfffe] as const;

// DefineVideo has no flag for its id, which is told from text by being small.
const SMALL_IDS = [1, 0x1fff] as const;

/** The characters of a movie so far. */
export class CharacterTable {
  private readonly definitions = new Map<number, Typed>();
  private readonly taken = new Set<number>();
  private readonly extensions = new Set<string>();

  constructor(private readonly catalog: Catalog) {}

  /** An id for a character of a tag that is being made. */
  freshId(type: string, draws: Draws): number {
    const range = type === 'DefineVideo' ? SMALL_IDS : IDS;
    const id = firstFree(draws.integer(range[0], range[1]), range, this.taken);
    this.taken.add(id);
    return id;
  }

  /** Makes the characters of a finished tag available to later ones, and tells if it has any. */
  admit(tag: Typed): boolean {
    const ids = definedBy(this.catalog, tag);
    for (const id of ids) this.definitions.set(id, tag);
    return ids.length > 0;
  }

  /** The standard tag that defined a character. */
  definition(id: number): Tag | undefined {
    const tag = this.definitions.get(id);
    return tag && asStandard(this.catalog, tag);
  }

  /** The characters of some types. One of a custom tag counts only where any character would do. */
  ofTypes(types: readonly TagType[]): readonly number[] {
    return [...this.definitions.keys()].filter((id) => {
      const type = this.definition(id)?.type;
      return type ? types.includes(type) : types === CHARACTERS;
    });
  }

  /** Chooses a character for a tag to add to, such that no character gets the same addition twice. */
  extend(type: string, choose: (fits: (id: number) => boolean) => number): number {
    const family = type === 'DefineFontInfo2' ? 'DefineFontInfo' : type;
    const id = choose((known) => !this.extensions.has(`${family} ${known}`));
    this.extensions.add(`${family} ${id}`);
    return id;
  }
}
