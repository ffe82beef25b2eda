import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { CallExpression, NewExpression, Node, ObjectExpression, Statement } from "@babel/types";
import type { Disk } from "../model/disk.js";
import { orNothing } from "../model/errors.js";
import { isSettings, Opaque, scriptNames } from "./config-values.js";
import { NotPlain, plainStatements } from "./plain-script.js";

const UNKNOWN = new Opaque("");

/** Nothing comes back for a text that is no script. */
type Parse = (text: string) => Statement[] | undefined;

/** What a config script exports, as far as its text tells. */
export async function scriptValue(file: string, disk: Disk): Promise<unknown> {
  try {
    return valueWith(plainStatements, file, disk);
  } catch (error) {
    if (!(error instanceof NotPlain || error instanceof RangeError)) throw error;
    return valueWith(await loadParser(), file, disk);
  }
}

export async function loadParser(): Promise<Parse> {
  const { parse } = await import("@babel/parser");
  const options = { sourceType: "unambiguous", errorRecovery: true } as const;
  return (text) => orNothing(() => parse(text, { ...options, plugins: ["typescript"] }).program.body);
}

/** The same, when the script and those that it imports are read with `parse`. */
export function valueWith(parse: Parse, config: string, disk: Disk): unknown {
  const scripts = new Map<string, Script | undefined>();
  const exportOf = (file: string, name: string): unknown => {
    if (!scripts.has(file)) {
      const statements = parse(disk.text(file) ?? "");
      scripts.set(file, statements && new Script(file, statements, disk, exportOf));
    }
    return scripts.get(file)?.lookUp(`export ${name}`);
  };
  return exportOf(config, "default");
}

class Script {
  private readonly file: string;
  private readonly disk: Disk;
  private readonly exportOf: (file: string, name: string) => unknown;
  /** Variables by their names, and exports as `export name`. Scopes are not told apart. */
  private readonly bindings = new Map<string, () => unknown>();

  constructor(file: string, statements: Statement[], disk: Disk, exportOf: Script["exportOf"]) {
    this.file = file;
    this.disk = disk;
    this.exportOf = exportOf;
    this.bindings.set("__dirname", () => dirname(file));
    this.declare(statements);
  }

  lookUp(name: string): unknown {
    const compute = this.bindings.get(name);
    if (!compute) return new Opaque(name);
    // A name that leads back to itself is unknown.
    this.bindings.set(name, () => UNKNOWN);
    const value = compute();
    this.bindings.set(name, () => value);
    return value;
  }

  private declare(statements: Statement[], isExported = false): void {
    const bind = (name: string, compute: () => unknown) => {
      if (name !== "__dirname") this.bindings.set(name, compute);
      if (isExported) this.bindings.set(`export ${name}`, () => this.lookUp(name));
    };
    for (const node of statements) {
      if (node.type === "ImportDeclaration") {
        for (const item of node.specifiers) {
          const name = item.type === "ImportSpecifier" ? keyOf(item.imported) : "default";
          bind(item.local.name, () => this.imported(node.source.value, name));
        }
      } else if (node.type === "VariableDeclaration") {
        for (const { id, init } of node.declarations) {
          if (id.type === "Identifier") bind(id.name, () => this.value(init));
          for (const item of id.type === "ObjectPattern" ? id.properties : [])
            if (item.type === "ObjectProperty")
              bind(keyOf(item.value), () => member(this.value(init), keyOf(item.key)));
        }
      } else if (node.type === "FunctionDeclaration") bind(keyOf(node.id), () => this.value(node));
      else if (node.type === "ExportNamedDeclaration" && node.declaration) this.declare([node.declaration], true);
      else if (node.type === "ExportDefaultDeclaration") bind("export default", () => this.value(node.declaration));
      else if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
        const { left, right } = node.expression;
        if (left.type === "MemberExpression" && keyOf(left.property) === "exports")
          bind("export default", () => this.value(right));
      }
    }
  }

  /** Follows an import into the project's own files, a workspace's packages among them. */
  private imported(from: string, name: string): unknown {
    const path = resolve(dirname(this.file), from);
    const candidates = from.startsWith(".")
      ? [path, ...scriptNames(path.replace(/\.[cm]?js$/, ""))]
      : [orNothing(() => createRequire(this.file).resolve(from)) ?? ""].filter((found) => !/node_modules/.test(found));
    const file = candidates.find((candidate) => /[\\/]/.test(candidate) && this.disk.isFile(candidate));
    if (file) return file.endsWith(".json") ? this.disk.json(file) : this.exportOf(file, name);
    return new Opaque(name === "default" ? from : `${from}.${name}`);
  }

  private value(node: Node | null | undefined): unknown {
    switch (node?.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "RegExpLiteral":
        return node.pattern;
      case "Identifier":
        return this.lookUp(node.name);
      case "TemplateLiteral":
        return joined(
          node.quasis.flatMap(({ value, tail }, at) => [value.cooked, tail ? "" : this.value(node.expressions[at])]),
        );
      case "BinaryExpression":
        return node.operator === "+" ? joined([this.value(node.left), this.value(node.right)]) : UNKNOWN;
      case "ArrayExpression":
        return this.list(node.elements);
      case "ObjectExpression":
        return this.object(node);
      case "MemberExpression":
        if (node.object.type === "MetaProperty") return keyOf(node.property) === "url" ? this.file : dirname(this.file);
        return member(this.value(node.object), keyOf(node.property));
      case "CallExpression":
      case "NewExpression":
        return this.call(node);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return this.value(node.expression);
      case "AwaitExpression":
      case "ReturnStatement":
        return this.value(node.argument);
      // A function stands for what it returns.
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return this.value(node.body);
      case "BlockStatement":
        this.declare(node.body);
        return this.value(node.body.findLast(({ type }) => type === "ReturnStatement"));
      default:
        return UNKNOWN;
    }
  }

  private list(items: (Node | null)[]): unknown[] {
    return items.flatMap((item) => (item?.type === "SpreadElement" ? this.value(item.argument) : [this.value(item)]));
  }

  private object({ properties }: ObjectExpression): Record<string, unknown> {
    const entries: [string, unknown][] = [];
    for (const item of properties) {
      if (item.type === "ObjectProperty") entries.push([keyOf(item.key), this.value(item.value)]);
      if (item.type !== "SpreadElement") continue;
      const value = this.value(item.argument);
      if (isSettings(value)) entries.push(...Object.entries(value));
    }
    return Object.fromEntries(entries);
  }

  private call(node: CallExpression | NewExpression): unknown {
    const callee = this.value(node.callee);
    const args = this.list(node.arguments);
    if (!(callee instanceof Opaque)) return callee;
    const [first] = args;
    if (typeof first === "string" && args.every((arg) => typeof arg === "string")) {
      const name = callee.name.replace(/^(node:)?(url\.|(?=path\.))/, "");
      if (name === "require") return this.imported(first, "default");
      if (name === "path.join") return join(...args);
      if (name === "path.resolve") return resolve(dirname(this.file), ...args);
      if (name === "path.dirname") return dirname(first);
      if (name === "URL") return resolve(dirname(this.file), first);
      if (name === "fileURLToPath") return first;
    }
    return new Opaque(callee.name, [...callee.args, ...args]);
  }
}

function keyOf(node: Node | null | undefined): string {
  return node?.type === "Identifier" ? node.name : node?.type === "StringLiteral" ? node.value : "";
}

function member(owner: unknown, key: string): unknown {
  if (owner instanceof Opaque) return new Opaque(`${owner.name}.${key}`, owner.args);
  return isSettings(owner) && Object.hasOwn(owner, key) ? owner[key] : UNKNOWN;
}

function joined(parts: unknown[]): unknown {
  return parts.every((part) => typeof part === "string") ? parts.join("") : UNKNOWN;
}
