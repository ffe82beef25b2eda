import type * as t from "@babel/types";
import MagicString from "magic-string";
import { endOf, startOf, textOf } from "../../syntax.js";

/** A comment's lines, without its stars or slashes. */
export function linesOf({ value }: t.Comment): string[] {
  return value
    .replace(/^\*\s*|\s+$/g, "")
    .split("\n")
    .map((line) => line.replace(/^\s*\*?( |$)/, ""));
}

function docComment(lines: string[], indent: string): string {
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join(`\n${indent}`);
}

/** TypeScript source, and the edits that are making JavaScript of it. */
export class Draft {
  readonly edits: MagicString;
  /** Every type that has gone into a comment. */
  readonly types: string[] = [];
  /** Whether a function's result gets a tag, or is left for the compiler to infer. */
  readonly statesResults: boolean;
  private readonly code: string;
  private readonly comments: t.Comment[];

  constructor(code: string, comments: t.Comment[], statesResults: boolean) {
    this.statesResults = statesResults;
    this.code = code;
    this.comments = comments;
    this.edits = new MagicString(code);
  }

  textOf(node: t.Node): string {
    return textOf(node, this.code);
  }

  /** The text of a type, or of the type in an annotation. */
  typeOf(node: t.Node | null | undefined): string {
    if (!node) return "any";
    return this.textOf(node.type === "TSTypeAnnotation" ? node.typeAnnotation : node);
  }

  /** A type as a tag takes it. Only a string in it can hold a comment's end, and there the backslash means nothing. */
  braced(type: string): string {
    this.types.push(type);
    return `{${type.replace(/\s*\n\s*/g, " ").replaceAll("*/", "*\\/")}}`;
  }

  commentsIn(node: t.Node): t.Comment[] {
    return this.comments.filter((comment) => startOf(comment) > startOf(node) && endOf(comment) < endOf(node));
  }

  /** Where `pattern` first matches, from a place on. */
  find(pattern: RegExp, from: number): number {
    return from + this.code.slice(from).search(pattern);
  }

  followsBlankLine(node: t.Node): boolean {
    return this.code.endsWith("\n\n", startOf(node));
  }

  remove(node: t.Node | null | undefined): void {
    if (node) this.edits.remove(startOf(node), endOf(node));
  }

  /** Removes a statement or member, with its comment and the end of its line. */
  removeLines(node: t.Node): void {
    const { doc, start } = this.leadOf(node);
    const from = doc ? startOf(doc) : start;
    this.edits.remove(from - this.indentAt(from).length, Math.min(endOf(node) + 1, this.code.length));
  }

  /** Adds tags to the comment of a statement or member, or gives it one. */
  tag(node: t.Node, tags: string[]): void {
    if (tags.length === 0) return;
    const { doc, start } = this.leadOf(node);
    const indent = this.indentAt(start);
    const startsLine = /(^|\n) *$/.test(this.code.slice(Math.max(0, start - indent.length - 1), start));
    if (doc) this.edits.overwrite(startOf(doc), endOf(doc), docComment([...linesOf(doc), ...tags], indent));
    else if (startsLine) this.edits.appendLeft(start, `${docComment(tags, indent)}\n${indent}`);
    else this.edits.appendLeft(start, `/** ${tags.join(" ")} */ `);
  }

  /** Puts a comment in the place of a declaration, and keeps what its own comment said. */
  replaceByTags(node: t.Node, tags: string[]): void {
    const { doc, start } = this.leadOf(node);
    const text = docComment([...(doc ? linesOf(doc) : []), ...tags], this.indentAt(start));
    this.edits.overwrite(doc ? startOf(doc) : start, endOf(node), text);
  }

  /** A declaration's doc comment, and where it starts when the marks for linters above it are counted in. */
  leadOf(node: t.Node): { doc: t.Comment | undefined; start: number } {
    const above = (at: number) =>
      this.comments.find((comment) => endOf(comment) <= at && /^\s*$/.test(this.code.slice(endOf(comment), at)));
    let start = startOf(node);
    let comment = above(start);
    for (; comment?.value.startsWith(" lint-allow:"); comment = above(start)) start = startOf(comment);
    return { doc: comment?.type === "CommentBlock" && comment.value.startsWith("*") ? comment : undefined, start };
  }

  private indentAt(at: number): string {
    return /^ */.exec(this.code.slice(this.code.lastIndexOf("\n", at - 1) + 1, at))?.[0] ?? "";
  }
}
