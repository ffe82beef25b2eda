import type { Node } from "web-tree-sitter";
import type { Span } from "../../../text/edits.js";

/** Lines count from 1. */
interface Lines {
  first: number;
  last: number;
}

/** What an annotation can stand above. Its comment is no part of it. */
export interface Declaration extends Span, Lines {
  kind: "local" | "member" | "type" | "file";
  name: string;
  /** Its annotations. */
  annotations: Span[];
}

const TYPE = /^((class|interface|enum|record|annotation_type|object)_declaration|companion_object)$/;
const MEMBER =
  /^((method|constructor|field|constant|function|property|annotation_type_element)_declaration|enum_(constant|entry)|secondary_constructor)$/;

/** The places in a Java or Kotlin file where a suppression can go. */
export class Outline {
  readonly text: string;
  readonly lines: string[];
  readonly isKotlin: boolean;
  /** The language's own way to suppress. */
  readonly annotation: string;
  /** The outermost first. */
  readonly declarations: Declaration[] = [];
  /** Comments and texts of several lines, into which no comment can go. */
  private readonly blocks: Lines[] = [];

  constructor(text: string, root: Node, isKotlin: boolean) {
    this.text = text;
    this.lines = text.split("\n");
    this.isKotlin = isKotlin;
    this.annotation = isKotlin ? "Suppress" : "SuppressWarnings";
    this.visit(root);
  }

  get topType(): Declaration | undefined {
    return this.declarations.find(({ kind }) => kind === "type");
  }

  /** Kotlin's whole file, from below its header. */
  get file(): Declaration {
    const start = /^(@file:|package |import |\/\*\*\s(?![\s\S]*^package )|[a-z@])/m.exec(this.text)?.index ?? 0;
    const annotations = Array.from(this.text.matchAll(/^@file:\w+\([^)]*\)/gm), ({ 0: { length }, index }) => ({
      start: index,
      end: index + length,
    }));
    return { kind: "file", name: "", start, end: this.text.length, first: 1, last: this.lines.length, annotations };
  }

  /** The declarations around a finding, the smallest first. */
  around({ line, lastLine = line }: { line: number; lastLine?: number | undefined }): Declaration[] {
    return this.declarations.filter(({ first, last }) => first <= line && lastLine <= last).reverse();
  }

  /** The lines, with the rest of each comment or text that they start or end in. */
  whole(first: number, last = first): Lines {
    const at = (line: number) => this.blocks.find((block) => block.first <= line && line <= block.last);
    return { first: at(first)?.first ?? first, last: at(last)?.last ?? last };
  }

  /** Whether a comment can be added to the end of a line. */
  isOpen(line: number): boolean {
    return !this.blocks.some(({ first, last }) => first <= line && line < last);
  }

  private visit(node: Node): void {
    const [first, last] = [node.startPosition.row + 1, node.endPosition.row + 1];
    if (/comment$|string_literal$/.test(node.type)) {
      if (last > first) this.blocks.push({ first, last });
      return;
    }
    const isLocal = node.type === "local_variable_declaration";
    const kind = TYPE.test(node.type) ? "type" : MEMBER.test(node.type) ? "member" : isLocal ? "local" : undefined;
    if (kind && this.lines[first - 1]?.slice(0, node.startPosition.column).trim() === "") {
      const modifiers = node.children.find(({ type }) => type === "modifiers")?.children ?? [];
      this.declarations.push({
        kind,
        name: node.childForFieldName("name")?.text ?? "",
        start: node.startIndex,
        end: node.endIndex,
        first,
        last,
        annotations: modifiers.map(({ startIndex, endIndex }) => ({ start: startIndex, end: endIndex })),
      });
    }
    for (const child of node.namedChildren) this.visit(child);
  }
}
