interface Visit<Vertex> {
  readonly vertex: Vertex;
  readonly index: number;
  readonly successors: Iterator<Vertex>;
  lowest: number;
  isOpen: boolean;
}

/**
 * The strongly connected components that `roots` reach, each after all that it depends on.
 * This is Tarjan's algorithm on a stack of its own, since a chain may be thousands long.
 */
export function componentsOf<Vertex>(
  roots: Iterable<Vertex>,
  successorsOf: (vertex: Vertex) => Iterable<Vertex>,
): Vertex[][] {
  const components: Vertex[][] = [];
  const visits = new Map<Vertex, Visit<Vertex>>();
  const path: Visit<Vertex>[] = [];
  const open: Visit<Vertex>[] = [];

  const enter = (vertex: Vertex): void => {
    const index = visits.size;
    const successors = successorsOf(vertex)[Symbol.iterator]();
    const visit = { vertex, index, successors, lowest: index, isOpen: true };
    visits.set(vertex, visit);
    path.push(visit);
    open.push(visit);
  };

  const leave = (visit: Visit<Vertex>): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest < visit.index) return;
    const members = open.splice(open.lastIndexOf(visit));
    for (const member of members) member.isOpen = false;
    components.push(members.map((member) => member.vertex));
  };

  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next();
      if (next.done) {
        leave(visit);
        continue;
      }
      const seen = visits.get(next.value);
      if (!seen) enter(next.value);
      else if (seen.isOpen) visit.lowest = Math.min(visit.lowest, seen.index);
    }
  }
  return components;
}

/** The vertices of a shortest path from `start` back to itself, `start` first. */
export function cycleThrough<Vertex>(
  start: Vertex,
  successorsOf: (vertex: Vertex) => Iterable<Vertex>,
): Vertex[] | undefined {
  const cameFrom = new Map<Vertex, Vertex | undefined>([[start, undefined]]);
  for (const vertex of cameFrom.keys()) {
    for (const next of successorsOf(vertex)) {
      if (next === start) {
        const cycle: Vertex[] = [];
        for (let at: Vertex | undefined = vertex; at; at = cameFrom.get(at)) cycle.push(at);
        return cycle.reverse();
      }
      if (!cameFrom.has(next)) cameFrom.set(next, vertex);
    }
  }
  return undefined;
}
