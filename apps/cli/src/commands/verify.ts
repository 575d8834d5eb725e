import type { Command } from "commander";
import { examples } from "../arguments";
import { readInputFile, reloadInput } from "../input";
import { printable } from "../output/text";

interface VerifyFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** A file that is no result at all is bad input, and not a fault in a result. */
async function readResult(path: string, kinds: readonly string[]): Promise<unknown> {
  const { readJson } = await import("@multiroute/formats");
  const { InputError } = await import("@multiroute/graph");
  const { quote } = await import("@multiroute/graph/internal");
  const result: unknown = await readJson(await readInputFile(path), { name: path });
  const { kind, version } = (result ?? {}) as { kind?: unknown; version?: unknown };
  if (typeof kind !== "string" || !kinds.includes(kind)) {
    const found = kind === undefined ? "it has no kind" : `its kind is ${quote(kind)}`;
    throw new InputError(
      `${path}: this is no result to verify, as ${found}; give the network first, and then a result of the kind ${kinds.join(", ")}, written with --out.`,
    );
  }
  if (version !== 1) {
    throw new InputError(
      `${path}: the version is ${quote(version)}, and this release reads version 1; upgrade multiroute.`,
    );
  }
  return result;
}

async function verify(networkPath: string, resultPath: string, flags: VerifyFlags): Promise<void> {
  const { VERIFIABLE_KINDS, verifyResult } = await import("@multiroute/verify");
  const result = await readResult(resultPath, VERIFIABLE_KINDS);
  const { network, notes } = await reloadInput(networkPath, result);
  const { valid, faults, checked, unchecked: trusted } = verifyResult(network, result);
  const unchecked = [...notes, ...trusted];
  process.exitCode = valid ? 0 : 1;
  const verdict = unchecked.length > 0 ? "Valid, as far as it can be checked." : "Valid.";
  const lines = [
    valid ? verdict : "Not valid.",
    ...faults.map((fault) => `  fault        ${fault}`),
    ...(flags.quiet ? [] : checked.map((claim) => `  checked      ${claim}`)),
    ...unchecked.map((claim) => `  not checked  ${claim}`),
  ];
  const report = { version: 1, kind: "verification", valid, faults, checked, unchecked };
  const text = flags.json ? JSON.stringify(report, null, 2) : lines.map(printable).join("\n");
  process.stdout.write(`${text}\n`);
}

export function registerVerify(program: Command): void {
  program
    .command("verify")
    .description("check a result against its network, without a solver")
    .argument("<network>", "the network file, which is read as the result records")
    .argument("<result>", "a result written with --out or --json")
    .option("--json", "print the findings as JSON")
    .option("--quiet", "do not list the claims that hold")
    .addHelpText(
      "after",
      examples("cut network.json --routes 3 --out cut.json", "verify network.json cut.json"),
    )
    .action(verify);
}
