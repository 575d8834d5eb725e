import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const program = fileURLToPath(new URL("../../apps/cli/dist/main.js", import.meta.url));

/** A scratch folder, removed after the file's tests, and the built command run inside it. */
export function sandbox() {
  const folder = mkdtempSync(join(tmpdir(), "multiroute-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  function run(args: string[], input?: string | Uint8Array) {
    const options = { cwd: folder, input, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], options);
    return { status, stdout, stderr };
  }

  return {
    folder,
    run,
    path: (name: string) => join(folder, name),
    /** Writes text, bytes or JSON, and returns the file's name. */
    write(name: string, content: unknown) {
      const raw = typeof content === "string" || content instanceof Uint8Array;
      writeFileSync(join(folder, name), raw ? content : JSON.stringify(content));
      return name;
    },
    json(args: string[], input?: string | Uint8Array) {
      const { status, stdout, stderr } = run([...args, "--json"], input);
      if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
  };
}
