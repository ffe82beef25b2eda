import type { Statement } from "@babel/types";

// Most config scripts are imports, constants and one exported value, made of literals and calls. Loading Babel for
// those would lose to hygen. This gives Babel's nodes for just that much, and gives up at anything else.

/** Group 1 is what is passed over. A character that starts no other token is one of its own, which no rule takes. */
const TOKEN = /(\s+|\/\/.*|\/\*[\s\S]*?\*\/)|"[^"\\\n]*"|'[^'\\\n]*'|[\w$]+|\.\.\.|./g;
const NAME = /^(?!(?:async|await|class|function|new|null|this|typeof|void|delete|import|type|super|yield)$)[A-Za-z_$]/;

type Made = Record<string, unknown>;

export class NotPlain extends Error {}

/** The statements of a script. Throws `NotPlain` unless it is of the plain kind. */
export function plainStatements(text: string): Statement[] {
  const reader = new Reader(text);
  const statements: Made[] = [];
  while (reader.next !== undefined) if (!reader.takes(";")) statements.push(reader.statement());
  return statements as unknown as Statement[];
}

class Reader {
  private readonly tokens: string[] = [];
  /** The tokens that are first on their lines. */
  private readonly lineStarts = new Set<number>();
  private at = 0;

  constructor(text: string) {
    for (const [token, space] of text.matchAll(TOKEN)) {
      if (space === undefined) this.tokens.push(token);
      else if (space.includes("\n")) this.lineStarts.add(this.tokens.length);
    }
  }

  get next(): string | undefined {
    return this.tokens[this.at];
  }

  takes(token: string): boolean {
    if (this.next !== token) return false;
    this.at++;
    return true;
  }

  statement(): Made {
    const made = this.takes("import") ? this.import() : this.takes("const") ? this.constant() : this.export();
    if (this.next !== undefined && this.next !== ";" && !this.lineStarts.has(this.at)) throw new NotPlain();
    return made;
  }

  private expect(...tokens: string[]): void {
    if (!tokens.every((token) => this.takes(token))) throw new NotPlain();
  }

  private take(kind: RegExp): string {
    const token = this.tokens[this.at++];
    if (token === undefined || !kind.test(token)) throw new NotPlain();
    return token;
  }

  private identifier(kind = NAME): Made {
    return { type: "Identifier", name: this.take(kind) };
  }

  private key(): Made {
    return this.identifier(/^[A-Za-z_$]/);
  }

  private string(): Made {
    return { type: "StringLiteral", value: this.take(/^["']./).slice(1, -1) };
  }

  private list(end: string, item: () => Made): Made[] {
    const items: Made[] = [];
    while (!this.takes(end)) {
      items.push(item());
      if (this.next !== end) this.expect(",");
    }
    return items;
  }

  private import(): Made {
    this.takes("type");
    const specifiers: Made[] = [];
    if (this.takes("*")) this.expect("as");
    if (this.next !== "{") specifiers.push({ type: "ImportDefaultSpecifier", local: this.identifier() });
    if (specifiers.length === 0 || this.takes(",")) {
      this.expect("{");
      const named = this.list("}", () => {
        this.takes("type");
        const imported = this.key();
        return { type: "ImportSpecifier", imported, local: this.takes("as") ? this.identifier() : imported };
      });
      specifiers.push(...named);
    }
    this.expect("from");
    return { type: "ImportDeclaration", specifiers, source: this.string() };
  }

  private constant(): Made {
    const id = this.takes("{")
      ? { type: "ObjectPattern", properties: this.list("}", () => this.property()) }
      : this.identifier();
    if (this.takes(":")) this.identifier();
    this.expect("=");
    return { type: "VariableDeclaration", declarations: [{ id, init: this.expression() }] };
  }

  private export(): Made {
    if (this.takes("module")) this.expect(".", "exports", "=");
    else this.expect("export", "default");
    return { type: "ExportDefaultDeclaration", declaration: this.expression() };
  }

  private expression(): Made {
    let made = this.primary();
    for (;;) {
      if (this.takes(".")) made = { type: "MemberExpression", object: made, property: this.key() };
      else if (this.takes("(")) made = { type: "CallExpression", callee: made, arguments: this.items(")") };
      else break;
    }
    if (this.takes("satisfies")) this.identifier();
    return made;
  }

  private primary(): Made {
    const token = this.next ?? "";
    if (this.takes("[")) return { type: "ArrayExpression", elements: this.items("]") };
    if (this.takes("{"))
      return { type: "ObjectExpression", properties: this.list("}", () => this.spread() ?? this.property()) };
    if (this.takes("true") || this.takes("false")) return { type: "BooleanLiteral", value: token === "true" };
    if (this.takes("null")) return { type: "NullLiteral" };
    if (this.takes("import")) {
      this.expect(".", "meta");
      return { type: "MetaProperty" };
    }
    if (/^\d/.test(token)) {
      const value = Number(this.take(/^(0|[1-9][\d_]*)$/).replaceAll("_", ""));
      if (this.next === ".") throw new NotPlain();
      return { type: "NumericLiteral", value };
    }
    return /^["']/.test(token) ? this.string() : this.identifier();
  }

  private items(end: string): Made[] {
    return this.list(end, () => this.spread() ?? this.expression());
  }

  private spread(): Made | undefined {
    return this.takes("...") ? { type: "SpreadElement", argument: this.expression() } : undefined;
  }

  private property(): Made {
    const key = /^["']/.test(this.next ?? "") ? this.string() : this.key();
    return { type: "ObjectProperty", key, value: this.takes(":") ? this.expression() : key };
  }
}
