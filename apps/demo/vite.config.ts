import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here("src"),
  // With relative addresses, the built folder works at any path of any static host.
  base: "./",
  resolve: { alias: { "#examples": here("../../examples") } },
  worker: { format: "es" },
  build: { outDir: here("dist"), emptyOutDir: true, reportCompressedSize: false },
});
