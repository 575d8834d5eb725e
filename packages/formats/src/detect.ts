import type { Format } from "./options";
import type { Source } from "./text/source";

export function detectFormat(source: Source): Format {
  return /^\s*[{[]/.test(source.text) ? "json" : "sndlib";
}
