import type { Link } from "./draft";

const NONE = -1;

/**
 * Matches each arc with an opposite one, in O(m log m). Among parallel arcs, the largest in one
 * direction meets the largest in the other, so the order of the file does not matter.
 *
 * @returns For each link, the index of its twin, or -1.
 */
export function matchOpposites(
  links: readonly Link[],
  isArc: (link: Link) => boolean,
  capacity?: Float64Array,
): Int32Array {
  const numbers = new Map<string, number>();
  const numberOf = (id: string): number => {
    const known = numbers.get(id);
    if (known !== undefined) return known;
    numbers.set(id, numbers.size);
    return numbers.size - 1;
  };
  // Opposite arcs get the keys 2k and 2k + 1.
  const key = new Float64Array(links.length);
  const order: number[] = [];
  links.forEach((link, index) => {
    if (!isArc(link) || link.source === link.target) return;
    const [from, to] = [numberOf(link.source), numberOf(link.target)];
    const ends = Math.min(from, to) * 2 * links.length + Math.max(from, to);
    key[index] = 2 * ends + (from < to ? 0 : 1);
    order.push(index);
  });
  order.sort((a, b) => key[a] - key[b] || (capacity ? capacity[b] - capacity[a] : 0));

  const twin = new Int32Array(links.length).fill(NONE);
  for (let start = 0, end = 0; start < order.length; start = end) {
    const forward = key[order[start]];
    while (end < order.length && key[order[end]] === forward) end++;
    if (forward % 2 === 1) continue;
    for (let arc = start, last = end; arc < last && key[order[end]] === forward + 1; arc++) {
      twin[order[arc]] = order[end];
      twin[order[end++]] = order[arc];
    }
  }
  return twin;
}

const SAMPLE = 64;

/** Whether a good part of an even sample of the links is also listed the other way round. */
function sampleHasOpposites(links: readonly Link[]): boolean {
  const step = Math.ceil(links.length / SAMPLE);
  const sample = links.filter((link, index) => index % step === 0 && link.source !== link.target);
  const sought = new Map(sample.map(({ target }) => [target, new Set<string>()]));
  for (const { source, target } of links) sought.get(source)?.add(target);
  const found = sample.filter(({ source, target }) => sought.get(target)?.has(source));
  return 4 * found.length >= sample.length;
}

/** Whether all links, or most, are listed once in each direction. */
export function inBothDirections(links: readonly Link[]): "all" | "most" | undefined {
  // Most lists fail on the sample, which spares them the sort.
  if (!sampleHasOpposites(links)) return undefined;
  const twins = matchOpposites(links, () => true).filter((twin) => twin !== NONE).length;
  const edges = links.filter((link) => link.source !== link.target).length;
  if (2 * twins <= edges) return undefined;
  return twins === edges ? "all" : "most";
}
