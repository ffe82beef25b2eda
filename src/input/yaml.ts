import type { CST } from "yaml";
import { firstLine } from "../model/errors.js";
import { type Document, documentFault, LIMITS, tooDeep, tooMany, tooManyKeys } from "./document.js";

/** How many tokens are read between two chances for an interrupt to be heard. */
const STRIDE = 20_000;

export async function parseYaml(name: string, written: string): Promise<Document> {
  const yaml = await import("yaml");
  // Text pasted from a web page is often indented with no-break spaces.
  const text = written.replace(/^ *\u00a0[ \u00a0]*/gm, (indent) => " ".repeat(indent.length));
  const lines = new yaml.LineCounter();
  lines.addNewLine(0);
  const lineAt = (offset: number) => lines.linePos(offset).line;

  // The parser is fed a token at a time, so that a limit stops the reading at once.
  const parser = new yaml.Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let aliases = 0;
  let count = 0;
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (++count % STRIDE === 0) await new Promise(setImmediate);
    tokens.push(...parser.next(lexeme));
    // Besides the collections, the stack holds the document and a scalar.
    if (parser.stack.length > LIMITS.depth + 2) throw tooDeep(name, lineAt(parser.offset));
    for (const token of parser.stack) {
      if (!("items" in token)) continue;
      if (token.items.length > LIMITS.entries + 1) throw tooMany(name);
      const isMap = token.type === "block-map" || (token.type === "flow-collection" && token.start.source === "{");
      if (isMap && token.items.length > LIMITS.keys + 1) throw tooManyKeys(name, lineAt(parser.offset));
    }
    if (lexeme.startsWith("*") && ++aliases > LIMITS.aliases) throw tooManyAliases(name);
  }
  tokens.push(...parser.end());

  const [document, second] = [...new yaml.Composer({ merge: true, logLevel: "error" }).compose(tokens)].filter(
    ({ contents, errors }) => errors.length > 0 || !yaml.isScalar(contents) || contents.value !== null,
  );
  const [error] = document?.errors ?? [];
  if (error)
    throw documentFault(
      name,
      lineAt(error.pos[0]),
      `not valid YAML: ${firstLine(error)}`,
      "Correct the syntax. Indent with spaces, and quote a value that holds a colon and a space.",
    );
  if (second) {
    throw documentFault(name, lineAt(second.range[0]), "a second YAML document", "Write the specs as one list.");
  }

  let data: unknown;
  try {
    data = document?.toJS({ maxAliasCount: LIMITS.aliases });
  } catch (fault) {
    if (/excessive alias/i.test(firstLine(fault))) throw tooManyAliases(name);
    throw documentFault(name, undefined, `not valid YAML: ${firstLine(fault)}`, "Correct the aliases and merge keys.");
  }
  return {
    name,
    data,
    lineOf(path) {
      const parent = document?.getIn(path.slice(0, -1), true);
      const node = yaml.isMap(parent)
        ? parent.items.find(({ key }) => yaml.isScalar(key) && key.value === path.at(-1))?.key
        : undefined;
      const found = node ?? document?.getIn(path, true);
      return yaml.isNode(found) && found.range ? lineAt(found.range[0]) : undefined;
    },
  };
}

function tooManyAliases(name: string) {
  return documentFault(name, undefined, "aliases expand more than 100,000 times", 'Share values through "defaults".');
}
