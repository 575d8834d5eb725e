// What the user is looking at. None of it changes the answer.
import type { Pair } from "@multiroute/graph";
import { signal } from "@preact/signals";

export const mode = signal<"solve" | "trace">("solve");
export const tab = signal<"pairs" | "links" | "evidence" | "file">("pairs");

export type Selection =
  | { readonly pair: Pair; readonly link?: never; readonly node?: never }
  | { readonly link: number; readonly pair?: never; readonly node?: never }
  /** The first end of a new pair. */
  | { readonly node: number; readonly pair?: never; readonly link?: never };

export const selection = signal<Selection | undefined>(undefined);

/** Which routes of the chosen pair the picture shows. */
export const moment = signal<"before" | "after">("before");
