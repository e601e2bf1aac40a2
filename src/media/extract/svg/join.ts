import { coordinates, reversed, type Edge, type Point, type Trail } from './edges.js';

/** How SVG tells inside from outside. */
export type FillRule = 'evenodd' | 'nonzero';

interface Link {
  readonly edge: Edge;
  readonly from: Vertex;
  readonly to: Vertex;
  used: boolean;
}

interface Vertex {
  readonly leaving: Link[];
  readonly arriving: Link[];
  /** How many more unused links leave than arrive. */
  surplus: number;
}

const verticesOf = (edges: readonly Edge[]): readonly Vertex[] => {
  const vertices = new Map<string, Vertex>();
  const vertexAt = (point: Point): Vertex => {
    const key = coordinates(point);
    const vertex = vertices.get(key) ?? { leaving: [], arriving: [], surplus: 0 };
    vertices.set(key, vertex);
    return vertex;
  };
  for (const edge of edges) {
    const link = { edge, from: vertexAt(edge.from), to: vertexAt(edge.to), used: false };
    link.from.leaving.push(link);
    link.from.surplus++;
    link.to.arriving.push(link);
    link.to.surplus--;
  }
  return [...vertices.values()];
};

const takeUnused = (links: Link[]): Link | undefined => {
  let link = links.pop();
  while (link?.used) link = links.pop();
  if (link === undefined) return undefined;
  link.used = true;
  link.from.surplus--;
  link.to.surplus++;
  return link;
};

/**
 * Joins the edges of one fill, in whatever order they come, into outlines. Each edge is handled a
 * fixed number of times. Where edges meet, any way on gives the same area.
 *
 * The even-odd rule does not care which way an edge runs, and neither does the player, so under it an
 * edge that has the fill on its wrong side is turned round.
 */
export const joinEdges = (edges: readonly Edge[], rule: FillRule): readonly Trail[] => {
  const mayTurn = rule === 'evenodd';
  const trails: Trail[] = [];

  const walk = (start: Vertex, goal?: Vertex): boolean => {
    const trail: Edge[] = [];
    let here = start;
    do {
      const ahead = takeUnused(here.leaving);
      const link = ahead ?? (mayTurn ? takeUnused(here.arriving) : undefined);
      if (link === undefined) break;
      trail.push(ahead ? link.edge : reversed(link.edge));
      here = ahead ? link.to : link.from;
    } while (here !== goal);
    if (trail.length > 0) trails.push(trail);
    return trail.length > 0;
  };

  // Outlines with a gap go first, from their loose ends, so that each stays in one piece.
  const isLooseEnd = ({ surplus }: Vertex): boolean => (mayTurn ? surplus % 2 !== 0 : surplus > 0);
  const vertices = verticesOf(edges);
  for (const vertex of vertices) while (isLooseEnd(vertex)) walk(vertex);
  for (const vertex of vertices) while (walk(vertex, vertex));
  return trails;
};
