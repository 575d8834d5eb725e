import type { InputError } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";
import { errorAt, errorAtEnd, type Source } from "../text/source";

const TOKEN =
  /\s+|(?:\/\/|#)[^\n]*|--|->|-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?![\w.\x80-\uffff])|[\w\x80-\uffff]+|\/\*|[\s\S]/y;
const WORD = /^(-?[\d.]|[\w\x80-\uffff])/;
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;

/** The tokens of a DOT file, with one token of look-ahead. */
export class DotTokens {
  /** `id`, `end`, a keyword in lower case, or the punctuation itself. */
  kind = "";
  /** An id as written, without its quotes and with its backslashes. */
  text = "";
  line = 1;
  private offset = 0;

  constructor(private readonly source: Source) {
    this.advance();
  }

  /** Moves past the token if it is of this kind. */
  take(kind: string): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: string): void {
    if (!this.take(kind)) throw this.unexpected(`"${kind}"`);
  }

  /** Takes an id, which may be several texts joined by `+`. */
  id(): string {
    let id = "";
    do {
      if (this.kind !== "id") throw this.unexpected("a name or a value");
      id += this.text;
      this.advance();
    } while (this.take("+"));
    return id;
  }

  unexpected(wanted: string): InputError {
    if (this.kind === "end") return errorAtEnd(this.source, `the graph ends before ${wanted}`);
    return errorAt(
      this.source,
      this.line,
      `found ${quote(this.text)} in place of ${wanted}; correct it, and put unusual names in double quotes`,
    );
  }

  private advance(): void {
    const { text } = this.source;
    this.kind = "";
    while (this.kind === "") {
      TOKEN.lastIndex = this.offset;
      const token = TOKEN.exec(text)?.[0];
      if (token === undefined) {
        this.kind = "end";
        return;
      }
      let end = this.offset + token.length;
      if (token === '"' || token === "<") {
        end = token === '"' ? this.stringEnd() : this.htmlEnd();
        const inside = text.slice(this.offset + 1, end - 1);
        this.kind = "id";
        this.text =
          token === "<"
            ? inside
                .replace(/<[^<>]*>/g, " ")
                .replace(/\s+/g, " ")
                .trim()
            : inside;
      } else if (token === "/*") {
        end = text.indexOf("*/", end) + 2;
        if (end < 2) throw this.unclosed("comment");
      } else if (!/^(\s|\/\/|#)/.test(token)) {
        this.text = token;
        this.kind = KEYWORD.test(token) ? token.toLowerCase() : WORD.test(token) ? "id" : token;
      }
      for (; this.offset < end; this.offset++) if (text[this.offset] === "\n") this.line++;
    }
  }

  private stringEnd(): number {
    const { text } = this.source;
    for (let at = this.offset + 1; at < text.length; at++) {
      if (text[at] === '"') return at + 1;
      if (text[at] === "\\") at++;
    }
    throw this.unclosed("quote");
  }

  private htmlEnd(): number {
    const { text } = this.source;
    for (let at = this.offset, depth = 0; at < text.length; at++) {
      if (text[at] === "<") depth++;
      else if (text[at] === ">" && --depth === 0) return at + 1;
    }
    throw this.unclosed("<");
  }

  private unclosed(what: string): InputError {
    return errorAtEnd(this.source, `the ${what} on line ${this.line} is not closed`);
  }
}
