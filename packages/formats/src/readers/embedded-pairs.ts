// GraphML and DOT have no place for pairs, so ours keep them as JSON in a graph attribute.
import type { Draft, DraftPair } from "../draft";
import { errorAt, type Source } from "../text/source";

const isPair = (value: Partial<Record<keyof DraftPair, unknown>> | null): boolean =>
  typeof value?.source === "string" && typeof value.target === "string";

export function readEmbeddedPairs(source: Source, draft: Draft, text: string, line: number): void {
  // Another program's attribute of the same name holds something else.
  if (!/^\s*\[\s*\{/.test(text)) return;
  let pairs: readonly DraftPair[] | undefined;
  try {
    pairs = JSON.parse(text);
  } catch {
    pairs = undefined;
  }
  if (!pairs?.every(isPair)) {
    throw errorAt(
      source,
      line,
      'cannot read the graph\'s "pairs"; write them as [{"source": "Oslo", "target": "Bergen"}]',
    );
  }
  for (const pair of pairs) draft.addPair(pair, line);
}
