import { InputError } from "@multiroute/graph";
import type { Draft } from "../draft";
import { parseJson } from "../text/json";
import type { Source } from "../text/source";
import { JsonDraft, objectOrEmpty, readId, unchecked } from "./json-lists";

/** A list of pairs, alone or as the `pairs` of a network or a result. `["a", "b", 5]` is one too. */
export function readJsonPairs(source: Source): Draft {
  const value = parseJson(source);
  const bare = Array.isArray(value);
  const pairs = bare ? value : objectOrEmpty(value).pairs;
  if (!Array.isArray(pairs)) {
    throw new InputError(
      `${source.name}: there is no list of pairs; write one as [{ "source": "Oslo", "target": "Bergen" }].`,
    );
  }
  const text = bare ? `{"pairs":${source.text}}` : source.text;
  const draft = new JsonDraft({ name: source.name, text }, { pairs });
  if (!pairs.every(Array.isArray)) {
    draft.readPairs(["pairs"]);
    return draft;
  }
  draft.setPath("pairs", ["pairs"]);
  pairs.forEach(([from, to, demand], position) => {
    const place = (): string => draft.place(["pairs", position]);
    const ends = { source: readId(from, "source", place), target: readId(to, "target", place) };
    draft.addPair({ ...ends, demand: unchecked(demand) }, position);
  });
  return draft;
}
