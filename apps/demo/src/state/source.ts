// Opening files. The network changes only once a file has been read without fault.
import { batch, signal } from "@preact/signals";
import type { Opened, Source } from "../worker/protocol";
import { Runner } from "../worker/runner";
import { startEditing } from "./network";

export const opened = signal<Opened | undefined>(undefined);
/** The files that were last tried, so that a refused one can be read again in another way. */
export const source = signal<Source | undefined>(undefined);
export const reading = signal(false);
export const fileError = signal<string | undefined>(undefined);

const reader = new Runner();
let accepted: Source | undefined;

/** `alongside` makes further changes in the same instant as the new network appears. */
export async function open(input: Source, alongside?: () => void): Promise<void> {
  reading.value = true;
  const outcome = await reader.run({ task: "read", input });
  if (!outcome) return;
  batch(() => {
    reading.value = false;
    source.value = input;
    fileError.value = "error" in outcome ? outcome.error : undefined;
    if ("error" in outcome) return;
    accepted = input;
    opened.value = outcome.output;
    startEditing(outcome.output.network);
    alongside?.();
  });
}

/** Gives up on a refused file. */
export function dismissError(): void {
  fileError.value = undefined;
  source.value = accepted;
}

const PAIR_FILE = /trips|demand|pairs|matrix|(^|[^a-z])od[^a-z]/i;
const NODE_FILE = /(^|[^a-z])nodes?\./i;

/** One file is a network. Among several, the names tell which hold its pairs and its nodes. */
export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  if (files.length === 1) return open({ network: files[0], reading: {} });
  const pairs = files.find((file) => PAIR_FILE.test(file.name));
  const nodes = files.find((file) => file !== pairs && NODE_FILE.test(file.name));
  const rest = files.filter((file) => file !== pairs && file !== nodes);
  if (rest.length === 1) return open({ network: rest[0], pairs, nodes, reading: {} });
  fileError.value = `${files.map((file) => file.name).join(", ")}: cannot tell which of these is the network; open it alone, and add its pairs and nodes under File.`;
}
