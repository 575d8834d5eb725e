import { type Network, withPairs } from "@multiroute/graph";
import type { Content, PairFileOptions } from "./options";
import { JsonDraft } from "./readers/json-lists";
import { decode } from "./text/decode";
import { parseJson } from "./text/json";
import { unpack } from "./text/unpack";

export async function readPairs(
  content: Content,
  network: Network,
  options: PairFileOptions = {},
): Promise<Network> {
  const { name = "pairs" } = options;
  const source = decode(await unpack(content, name), name, [], options.encoding);
  const draft = new JsonDraft(source, parseJson(source));
  draft.readPairs(["pairs"]);
  return withPairs(network, draft.pairs, { locate: draft.locate });
}
