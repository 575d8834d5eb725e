import { Downhill } from "./downhill";
import { END, type Topology } from "./topology";

/** From this many nodes on, searching the whole network for each path is too slow. */
const LARGE = 2000;

/** Counts edge-disjoint paths in the plainest way: reverse a path's arcs, and look for another. */
export class Menger {
  /** How many more paths each arc can take. */
  private readonly room: Uint8Array;
  private readonly via: Int32Array;
  private readonly queue: Int32Array;
  private readonly downhill: Downhill | undefined;

  constructor(
    private readonly topology: Topology,
    lost: readonly number[] = [],
  ) {
    this.room = new Uint8Array(2 * topology.edgeCount).fill(1);
    for (const edge of lost) this.room.fill(0, 2 * edge, 2 * edge + 2);
    this.via = new Int32Array(topology.nodeCount).fill(END);
    this.queue = new Int32Array(topology.nodeCount);
    if (topology.nodeCount >= LARGE) this.downhill = new Downhill(topology, this.room);
  }

  /** The number of edge-disjoint paths, counted up to `limit`. */
  count(source: number, target: number, limit = Infinity): number {
    const { degree } = this.topology;
    const most = Math.min(limit, degree[source], degree[target]);
    const { downhill } = this;
    if (downhill) {
      const [one, other] = [source, target].map((end) => {
        if (end === downhill.hub) return most;
        return downhill.steps[end] === END ? 0 : this.countPaths(end, downhill.hub, most, downhill);
      });
      // Of the three counts among three nodes, the two least are equal.
      if (one !== other || one === most) return Math.min(one, other);
    }
    return this.countPaths(source, target, most);
  }

  private countPaths(source: number, target: number, most: number, order?: Downhill): number {
    const reversed: number[] = [];
    let count = 0;
    while (count < most && this.reversePath(source, target, reversed, order)) count++;
    for (const arc of reversed) this.room[arc] = this.room[arc ^ 1] = 1;
    return count;
  }

  /** Whether a path is left after the further loss of some edges. */
  joinedWithout(source: number, target: number, lost: readonly number[]): boolean {
    const present = lost.filter((edge) => this.room[2 * edge] > 0);
    for (const edge of present) this.room.fill(0, 2 * edge, 2 * edge + 2);
    const joined = this.count(source, target, 1) > 0;
    for (const edge of present) this.room.fill(1, 2 * edge, 2 * edge + 2);
    return joined;
  }

  private reversePath(
    source: number,
    target: number,
    reversed: number[],
    order?: Downhill,
  ): boolean {
    const { firstArc, nextArc, ends } = this.topology;
    const { room, via, queue } = this;
    let tail = 0;
    queue[tail++] = source;
    order?.clear();
    order?.put(source);
    for (let head = 0; head < tail && via[target] === END; head++) {
      const node = order ? order.take() : queue[head];
      for (let arc = firstArc[node]; arc !== END; arc = nextArc[arc]) {
        const next = ends[arc ^ 1];
        if (room[arc] === 0 || via[next] !== END || next === source) continue;
        via[next] = arc;
        queue[tail++] = next;
        order?.put(next);
      }
    }
    const found = via[target] !== END;
    for (let node = target; found && node !== source; node = ends[via[node]]) {
      room[via[node]]--;
      room[via[node] ^ 1]++;
      reversed.push(via[node]);
    }
    while (tail > 0) via[queue[--tail]] = END;
    return found;
  }
}
