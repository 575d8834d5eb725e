// XML as a stream of events. saxes knows only the five built-in entities and fetches nothing.
import type { InputError } from "@multiroute/graph";
import { quote } from "@multiroute/graph/internal";
import { SaxesParser } from "saxes";
import { LIMITS, tooDeep } from "../limits";
import { errorAt, errorAtEnd, lineAt, type Source } from "./source";

/** An element, named without its namespace prefix. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: XmlElement;
  /** The text directly inside it. It is complete once the element is closed. */
  text: string;
}

export interface XmlVisitor {
  readonly open?: (element: XmlElement) => void;
  readonly close?: (element: XmlElement) => void;
}

/** The first `&` that starts no built-in entity, outside comments and CDATA. */
function strayAmpersand(text: string): { offset: number; entity?: string } | undefined {
  const pattern = /<!--|<!\[CDATA\[|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)(\w{1,40};)?/g;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[0].startsWith("&")) return { offset: match.index, entity: match[1] && match[0] };
    pattern.lastIndex = text.indexOf(match[0] === "<!--" ? "-->" : "]]>", match.index);
    if (pattern.lastIndex < 0) break;
  }
  return undefined;
}

function explain(source: Source, error: Error, line: number, atEnd: boolean): InputError {
  const stray = strayAmpersand(source.text);
  const strayLine = stray ? lineAt(source.text, stray.offset) : Infinity;
  if (stray && strayLine <= line) {
    const message = stray.entity
      ? `the entity ${quote(stray.entity)} is not expanded; write its text in its place`
      : "a bare & is not valid in XML; write it as &amp;";
    return errorAt(source, strayLine, message);
  }
  if (atEnd) return errorAtEnd(source, "the XML ends before its elements are closed");
  const cause = error.message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 100);
  return errorAt(source, line, `not valid XML (${cause}); correct it, or export the file again`);
}

export function walkXml(source: Source, root: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  let current: XmlElement | undefined;
  let depth = 0;
  let atEnd = false;
  const addText = (text: string): void => {
    // White space between child elements would pile up.
    if (current && (current.text === "" || text.trim() !== "")) current.text += text;
  };
  parser.on("opentag", ({ name: qualified, attributes }) => {
    const name = qualified.slice(qualified.indexOf(":") + 1);
    if (!current && root !== "" && name !== root) {
      throw errorAt(source, parser.line, `found <${name}> in place of <${root}>; check --format`);
    }
    if (++depth > LIMITS.depth) throw tooDeep(`${source.name} line ${parser.line}`);
    current = { name, attributes, line: parser.line, parent: current, text: "" };
    visitor.open?.(current);
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    if (current) visitor.close?.(current);
    current = current?.parent;
    depth--;
  });
  // The declaration has done its work in decoding, and is an error after a blank line.
  const text = source.text.replace(/^\s*<\?xml\s[^>]*>/, (found) => found.replace(/[^\n]/g, ""));
  parser.on("error", (error) => {
    throw explain(source, error, parser.line, atEnd);
  });
  parser.write(text);
  atEnd = true;
  parser.close();
}

export function requiredAttribute(source: Source, element: XmlElement, name: string): string {
  const value = element.attributes[name];
  if (value) return value;
  throw errorAt(source, element.line, `<${element.name}> has no ${name}; add ${name}="…" to it`);
}
