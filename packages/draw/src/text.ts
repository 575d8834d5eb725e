const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Spells out the characters that XML forbids, or that would reorder the text around them. */
export function visible(text: string): string {
  return text
    .replace(/[\t\n\r]+/g, " ")
    .replace(
      /[\p{Cc}\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

/** A user's text as the content or a quoted attribute of an SVG or HTML element. */
export function escapeText(text: string): string {
  return visible(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** Up to `digits` significant digits, but never fewer than the whole part has. */
export function formatNumber(value: number, digits = 7): string {
  const large = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15;
  return String(large ? Math.round(value) : Number(value.toPrecision(digits)));
}

const PREFIXES = [
  [1e12, "T"],
  [1e9, "G"],
  [1e6, "M"],
] as const;

/** A number short enough to stand beside a link, such as `2.5G`. */
export function briefNumber(value: number, digits: number): string {
  const [unit, prefix] = PREFIXES.find(([least]) => value >= least && value < 1e15) ?? [1, ""];
  return formatNumber(value / unit, digits) + prefix;
}

export function formatPercent(fraction: number): string {
  return fraction > 0 && fraction < 0.0005 ? "under 0.1%" : `${(100 * fraction).toFixed(1)}%`;
}
