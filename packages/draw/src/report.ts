import type { Network } from "@multiroute/graph";
import type { Account, Section, Table } from "./accounts/account";
import { accountOf } from "./accounts/choose";
import type { DrawableResult } from "./accounts/results";
import { drawPicture, type PictureOptions, sizesOf } from "./picture";
import { REPORT_STYLE } from "./report-style";
import { escapeText, formatNumber } from "./text";

export interface ReportOptions extends Pick<PictureOptions, "layout" | "name"> {
  /** What `verifyResult` found. Without it, the report says that the result was not checked. */
  readonly verification?: {
    readonly faults: readonly string[];
    readonly checked: readonly string[];
    readonly unchecked: readonly string[];
  };
}

/** Beyond these, a table says how many rows it leaves out. */
const MOST_ROWS = 2000;
const MOST_EVIDENCE_ROWS = 25;

const element = (tag: string, text: string): string => `<${tag}>${escapeText(text)}</${tag}>`;

function list(heading: string, items: readonly string[]): string {
  if (items.length === 0) return "";
  return `${element("h3", heading)}\n<ul>${items.map((item) => element("li", item)).join("\n")}</ul>`;
}

function table({ columns, rows }: Table, most: number): string {
  if (rows.length === 0) return "";
  const kind = rows[0].map((cell) => (typeof cell === "number" ? ' class="number"' : ""));
  const row = (tag: string, cells: Table["rows"][number]): string => {
    const texts = cells.map((cell) => (typeof cell === "number" ? formatNumber(cell) : cell));
    return `<tr>${texts.map((text, at) => `<${tag}${kind[at]}>${escapeText(text)}</${tag}>`).join("")}</tr>`;
  };
  const rest = `<p class="aside">These are the first ${most} of ${rows.length} rows. The result's JSON file holds all of them.</p>`;
  return [
    `<div class="table"><table><thead>${row("th", columns)}</thead><tbody>`,
    ...rows.slice(0, most).map((cells) => row("td", cells)),
    `</tbody></table></div>${rows.length > most ? rest : ""}`,
  ].join("\n");
}

function section({ text, table: content }: Section, most = MOST_ROWS): string {
  return [...text.map((paragraph) => element("p", paragraph)), table(content, most)].join("\n");
}

function linkSection({ edgeIds, nodeLabels, graph }: Network, account: Account): Section {
  const { text, edges, values } = account.links();
  const titles = Object.keys(values).map((name) => name[0].toUpperCase() + name.slice(1));
  const rows = edges.map((edge) => [
    edgeIds[edge],
    nodeLabels[graph.ends[2 * edge]],
    nodeLabels[graph.ends[2 * edge + 1]],
    ...Object.values(values).map((value) => value(edge)),
  ]);
  return { text: [text], table: { columns: ["Link", "From", "To", ...titles], rows } };
}

function checks({ verification }: ReportOptions): string {
  if (!verification) return element("p", "This result was not checked for this report.");
  return [
    list("Faults", verification.faults),
    list("Checked without a solver", verification.checked),
    list("Not checked", verification.unchecked),
  ].join("\n");
}

/**
 * A report as one HTML file: the answer, the picture, the links, the pairs and the evidence. It has
 * no script, and its content security policy forbids loading anything.
 *
 * @throws {InputError} If the result is of another kind, or names what the network lacks.
 * @example
 * const html = writeReport(network, cut, { verification: verifyResult(network, cut) });
 */
export function writeReport(
  network: Network,
  result: DrawableResult,
  options: ReportOptions = {},
): string {
  const account = accountOf(network, result);
  const { title, answer, figures } = account.summary();
  const subject = [options.name ?? network.name, title].filter(Boolean).join(" · ");
  const faulty = options.verification?.faults.length
    ? "<p><strong>This result failed its check. The faults stand under Evidence.</strong></p>"
    : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element("title", subject)}
<style>${REPORT_STYLE}</style>
</head>
<body>
${element("h1", answer)}${faulty}
<p class="aside">${escapeText(subject)} · ${sizesOf(network, result)}</p>
<dl>${figures.map(([name, value]) => `<div>${element("dt", name)}${element("dd", value)}</div>`).join("")}</dl>
<figure>${drawPicture(network, result, { ...options, heading: false })}</figure>
<h2>Links</h2>
${section(linkSection(network, account))}
<h2>Pairs</h2>
${section(account.pairs())}
<h2>Evidence</h2>
${checks(options)}
<h3>Why the bound holds</h3>
${section(account.evidence(), MOST_EVIDENCE_ROWS)}
${list("Notes", result.notes)}
<p class="aside">Made by multiroute. To check the result's JSON file yourself, run <code>multiroute verify NETWORK RESULT</code>.</p>
</body>
</html>
`;
}
