// The first step of reading any file: unpack it, and tell a workbook from text.
import { InputError } from "@multiroute/graph";
import type { Content, TableOptions } from "./options";
import type { Sheet } from "./tables/workbook";
import { decode } from "./text/decode";
import type { Source } from "./text/source";
import { startsWith, unpack } from "./text/unpack";

export type OpenFile = Source | { readonly name: string; readonly sheets: readonly Sheet[] };

export async function openFile(
  content: Content,
  options: TableOptions & { readonly name: string },
  notes: string[],
): Promise<OpenFile> {
  const { name, encoding, decimal } = options;
  if (decimal !== undefined && decimal !== "point" && decimal !== "comma") {
    throw new InputError('The decimal mark is unknown; use "point" or "comma".');
  }
  const data = await unpack(content, name);
  if (typeof data !== "string" && startsWith(data, "PK\x03\x04")) {
    return { name, sheets: (await import("./tables/workbook")).readWorkbook(data, name) };
  }
  if (options.sheet !== undefined) {
    throw new InputError(`${name}: a sheet was named, but this is no xlsx workbook; leave it out.`);
  }
  return decode(data, name, notes, encoding);
}
