/** These fonts share their widths, so text can be measured without a browser. */
export const FONT = "Helvetica, Arial, 'Liberation Sans', Arimo, sans-serif";

/** Upper bounds, in ems. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{M}/u, 0],
  [/[ijl'|]/, 0.23],
  [/[ ftI.,:;!/\\[\]]/, 0.28],
  [/[r()-]/, 0.34],
  [/[cksvxyzJ]/, 0.5],
  [/[abdeghnopquL\d_–?#$]/, 0.56],
  [/[FTZ+<=>]/, 0.62],
  [/[ABEKPSVXY&]/, 0.67],
  [/[wCDHNRU]/, 0.73],
  [/[mGOQM]/, 0.84],
  [/[\u0370-\u052f]/, 0.8],
  [/\p{Extended_Pictographic}/u, 1.3],
];

const known = new Map<string, number>();

function characterWidth(character: string): number {
  let width = known.get(character);
  if (width === undefined) {
    width = WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.02;
    known.set(character, width);
  }
  return width;
}

export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const character of text.normalize("NFD")) ems += characterWidth(character);
  return ems * size;
}

/** The text, or as much of it as fits before an ellipsis. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let [kept, used] = ["", size];
  for (const character of text) {
    used += textWidth(character, size);
    if (used > width) break;
    kept += character;
  }
  return `${kept}…`;
}

export function wrapped(text: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, size, width));
  }
  return lines;
}
