import { signal } from "@preact/signals";
import type { Settings } from "../worker/protocol";

export const settings = signal<Settings>({
  problem: "cut",
  routes: 3,
  solver: "highs",
  timeLimit: 10,
  skipUnprotected: false,
});

export function changeSettings(change: Partial<Settings>): void {
  settings.value = { ...settings.value, ...change };
}
