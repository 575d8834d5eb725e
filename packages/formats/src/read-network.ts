import { InputError, type Network, quote } from "@multiroute/graph";
import { numericFields } from "./amounts";
import { assemble } from "./assemble";
import { detectFormat } from "./detect";
import type { Draft } from "./draft";
import { type Content, FORMATS, type Format, type ReadOptions } from "./options";
import { decode } from "./text/decode";
import type { Source } from "./text/source";
import { unpack } from "./text/unpack";

export interface NetworkFile {
  readonly network: Network;
  readonly format: Format;
  /** What was changed, supplied or assumed. The network carries the same notes. */
  readonly notes: readonly string[];
  /** The edges' numeric fields, which the options `capacity` and `cost` can name. */
  readonly fields: readonly string[];
}

async function readText(
  source: Source,
  format: Format,
  options: ReadOptions,
): Promise<[Draft, Format]> {
  if (format === "sndlib") {
    return [(await import("./readers/sndlib-native")).readSndlibNative(source, options), format];
  }
  return (await import("./readers/json")).readJsonNetwork(source, format);
}

export async function readNetwork(
  content: Content,
  options: ReadOptions = {},
): Promise<NetworkFile> {
  const { name = "input" } = options;
  if (options.format !== undefined && !FORMATS.includes(options.format)) {
    throw new InputError(
      `The format is ${quote(options.format)}; use one of ${FORMATS.join(", ")}.`,
    );
  }
  const notes: string[] = [];
  const source = decode(await unpack(content, name), name, notes, options.encoding);
  const [draft, format] = await readText(source, options.format ?? detectFormat(source), options);
  draft.notes.unshift(...notes);
  const network = assemble(draft, options);
  return { network, format, notes: network.notes, fields: numericFields(draft) };
}
