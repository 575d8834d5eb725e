// The code blocks of a page of the manual, so that tests can run what a reader would type.
import { readFileSync } from "node:fs";

export interface Block {
  language: string;
  code: string;
  /** The `text` block that comes next, which shows what the code prints. */
  output?: string;
}

export function blocksOf(page: string): Block[] {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), "utf8");
  const blocks: Block[] = [];
  for (const [, language, code] of text.matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
    if (language === "text" && blocks.length > 0) blocks[blocks.length - 1].output = code;
    else blocks.push({ language, code });
  }
  return blocks;
}
