// Real networks and reference values are other people's data, and lie beside the checkout.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createNetwork } from "@multiroute/graph";

export const sharedPath = (path: string) =>
  fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

/** Tests that need the data use `describe.skipIf(!hasShared)`, so a run lists them as skipped. */
export const hasShared = existsSync(sharedPath("bench/reference.json"));

const readJson = (path: string) => JSON.parse(readFileSync(sharedPath(path), "utf8"));

export const referenceRows: any[] = hasShared ? readJson("bench/reference.json") : [];

export const benchNetwork = (name: string) => createNetwork(readJson(`bench/${name}.json`));
