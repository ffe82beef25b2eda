import type { Node } from "web-tree-sitter";
import type { AuditSource } from "../../../model/finding.js";
import { type Slot, slotsOf, type Unit } from "../../shared/audit/code.js";
import { loadGrammar } from "../grammar.js";
import type { Spelling } from "./fixes.js";
import { auditJvm } from "./rules.js";
import { codeOnly, hasBalancedBraces, syntaxErrorIn, withTree } from "./syntax-tree.js";
import { TypeFinder } from "./type-finder.js";

/** Below this much code, a file is parsed whatever it holds. */
const SMALL_FILE = 600;

export interface JvmDialect {
  grammar: "java" | "kotlin";
  extension: string;
  spelling: Spelling;
  /**
   * Tells the slots worth following, as far as code without its comments and strings shows. Nothing when it
   * cannot hold a singleton, which spares most files the parser.
   */
  screen(code: string): ((slot: Slot, unit: Unit) => boolean) | undefined;
  /** The same code at the same offsets, laid out as the grammar likes it. It is tried when the text has errors. */
  relaid?(text: string): string;
  /** Whether a tree that has errors is still worth reading. */
  tolerates(root: Node): boolean;
  read(root: Node, text: string): Unit;
}

/** Audits any of `paths`, which may refer to each other's types. `textOf` reads a file that is referred to. */
export async function loadJvmAudit(
  dialects: JvmDialect[],
  paths: readonly string[],
  textOf: (path: string) => string,
): Promise<AuditSource> {
  const needed = dialects.filter(({ extension }) => paths.some((path) => path.endsWith(extension)));
  const loaded = await Promise.all(
    needed.map(async (dialect) => ({ dialect, parser: await loadGrammar(dialect.grammar) })),
  );
  const readerOf = (path: string) => loaded.find(({ dialect }) => path.endsWith(dialect.extension));
  const types = new TypeFinder(paths, (path) => {
    const [reader, text] = [readerOf(path), textOf(path)];
    return reader && withTree(reader.parser, text, (root) => reader.dialect.read(root, text));
  });

  return (text, { path, named }) => {
    const reader = readerOf(path);
    const code = codeOnly(text);
    const isBalanced = hasBalancedBraces(code);
    const isSuspect = reader?.dialect.screen(code);
    if (!reader || !(isSuspect || named || !isBalanced || code.length < SMALL_FILE))
      return { singletons: [], findings: [] };
    const { dialect, parser } = reader;
    const audit = (root: Node) => {
      const unit = dialect.read(root, text);
      const names = unit.owners.flatMap(slotsOf).flatMap((slot) => (isSuspect?.(slot, unit) ? slot.name : []));
      return auditJvm(unit, names, types.from(unit, path), dialect.spelling);
    };
    const ifClean = (source: string) => withTree(parser, source, (root) => !root.hasError && audit(root));
    return (
      (dialect.relaid && (ifClean(text) || ifClean(dialect.relaid(text)))) ||
      withTree(parser, text, (root) => {
        if (root.hasError && !(isBalanced && dialect.tolerates(root))) throw syntaxErrorIn(root);
        return audit(root);
      })
    );
  };
}
