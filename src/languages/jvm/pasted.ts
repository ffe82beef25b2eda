// What Java and Kotlin share in reading a snippet: its imports, and which of its statements gives the instance.
import type { Node } from "web-tree-sitter";
import type { Spec } from "../../model/spec.js";
import { isSetUpCall, leavesNoInstance, refuseControlCodes } from "../shared/pasted.js";
import type { Snippet } from "../shared/snippets.js";
import { NOT_CODE } from "./audit/syntax-tree.js";
import { onlyPackage } from "./named-types.js";
import { qualifiedName, splitName } from "./type-names.js";

const IMPORT =
  /\s*(?:package\s+[\w.]+|import\s+(static\s+)?((?:`?\w+`?\.)+)(\*|`?[\w$]+`?)(?:[ \t]+as\s+(\w+))?)[ \t]*;?/gy;

export interface Imported {
  pkg: string;
  /** It may be nested, as `Map.Entry` is. */
  name: string;
}

const blank = (text: string) => text.replace(/[^\n]/g, " ");

/** Comments are blanked and literals filled with quotes, and every character keeps its place. */
export function bare(code: string): string {
  return code.replace(NOT_CODE, (text) => (text.startsWith("/") ? blank(text) : text.replace(/[^\n]/g, '"')));
}

function sharedParts(one: string, other: string): number {
  const [left, right] = [one.split("."), other.split(".")];
  const differs = left.findIndex((part, at) => part !== right[at]);
  return differs < 0 ? left.length : differs;
}

/** The imports of `--create` and `--close` together. */
export class PastedImports {
  private readonly named = new Map<string, Imported>();
  readonly wildcards: string[] = [];
  /** Java's static imports, as paths. */
  readonly statics: string[] = [];

  /** Records a snippet's imports. Returns the rest, without braces around it all, and with each line where it was. */
  take(snippet: Snippet): string {
    refuseControlCodes(snippet);
    let end = 0;
    for (const { 0: line, 1: isStatic, 2: owner, 3: last = "", 4: alias } of bare(snippet.text).matchAll(IMPORT)) {
      end += line.length;
      if (owner === undefined) continue;
      const [from, name] = [owner.replaceAll("`", ""), last.replaceAll("`", "")];
      if (isStatic) this.statics.push(from + name);
      else if (name === "*") this.wildcards.push(from.slice(0, -1));
      // Kotlin imports a member of an object, or a function, by a path that is no type's.
      else
        this.named.set(
          alias ?? name,
          /^\p{Lu}/u.test(name) ? splitName(from + name) : { pkg: from.slice(0, -1), name },
        );
    }
    const code = blank(snippet.text.slice(0, end)) + snippet.text.slice(end);
    const [, before, inside] = /^(\s*\{)([\s\S]*)\}[\s;]*$/.exec(bare(code)) ?? [];
    if (before === undefined || inside === undefined) return code;
    return `${code.slice(0, before.length - 1)} ${code.slice(before.length, before.length + inside.length)}`;
  }

  /**
   * Settles each name that several libraries have, or one and the JDK, by the names beside it that only one has: it is
   * the one that lies nearest to those. `candidates` are a name's packages in the jars, unless it is known otherwise.
   */
  settleByNeighbours(code: string, candidates: (name: string) => string[]): void {
    const names = [...new Set(bare(code).match(/(?<![\w.])\p{Lu}[\w$]*/gu))].filter((name) => !this.named.has(name));
    const found = names.map((name) => ({ name, packages: candidates(name) }));
    for (const { name, packages } of found.filter(
      (each) => !each.packages.some((pkg) => this.wildcards.includes(pkg)),
    )) {
      const sure = found.flatMap((each) => (each.name !== name && each.packages.length === 1 ? each.packages : []));
      const homes = [...sure, ...this.wildcards, ...Array.from(this.named.values(), ({ pkg }) => pkg)];
      const nearness = (pkg: string) => Math.max(0, ...homes.map((home) => sharedParts(home, pkg)));
      const [best, next = ""] = packages.toSorted((a, b) => nearness(b) - nearness(a));
      if (best && nearness(best) > Math.max(1, nearness(next))) this.named.set(name, { pkg: best, name });
    }
  }

  /** `packagesWith` tells which of the wildcards' packages have the name. */
  find(name: string, packagesWith: (packages: string[]) => string[] = () => []): Imported | undefined {
    const pkg =
      this.named.has(name) || this.wildcards.length === 0 ? undefined : onlyPackage(name, packagesWith(this.wildcards));
    return this.named.get(name) ?? (pkg === undefined ? undefined : { pkg, name });
  }

  /** A type as the snippet would write it, with the imported names in full. */
  qualified(type: string, has: (type: Imported) => boolean): string {
    return type.replace(/(?<![\w.])\p{Lu}[\w$]*/gu, (name) => {
      const found = this.find(name, (packages) => packages.filter((pkg) => has({ pkg, name })));
      return found ? qualifiedName(found) : name;
    });
  }
}

/** A statement at the top of a snippet. */
export interface Statement {
  node: Node;
  /** A `return` and an expression have a value. A declaration has one where it is of a single variable, with no more to it. */
  kind: "return" | "expression" | "assignment" | "declaration" | "other";
  value?: Node | null | undefined;
  name?: string | undefined;
  /** The variable's type, where it is written. */
  type?: string | undefined;
}

export interface Result {
  /** The statement that `value` takes the place of. Without one, the variable is the result after all the statements. */
  replaced?: Statement | undefined;
  value?: Node | null | undefined;
  variable?: Statement | undefined;
}

/** A chain that starts with this call ends in a setting, whatever its last call is named and gives. */
const WAY_TO_SETTINGS = "manage";

/** The instance is what is returned, else the last expression, else the last variable that is declared. */
export function resultOf(
  snippet: Snippet,
  statements: Statement[],
  lineOf: (node: Node) => number,
  endsInStep: boolean,
): Result {
  const variables = statements.filter(({ name }) => name !== undefined);
  const named = (text: string | undefined) => variables.find(({ name }) => name === text);
  const last = statements.at(-1);
  const { head = "", calls = [] } = chainOf(last?.node.text ?? "") ?? {};
  const first = head.replace(/.*\./, "");
  const isStep =
    endsInStep ||
    last?.kind === "assignment" ||
    (variables.length > 0 && (isSetUpCall(calls.at(-1) ?? first) || first === WAY_TO_SETTINGS));
  if (last?.value && (last.kind === "return" || (last.kind === "expression" && (!isStep || named(last.value.text)))))
    return { replaced: last, value: last.value, variable: named(last.value.text) };
  const variable = (isStep && named(/^\w+/.exec(last?.node.text ?? "")?.[0])) || variables.at(-1);
  if (!variable) throw leavesNoInstance(snippet, last ? lineOf(last.node) : 1);
  return variable === last && variable.value ? { replaced: last, value: variable.value, variable } : { variable };
}

/** An expression such as `new a.B<C>(…).d(…).e { … }`, taken apart. */
interface Chain {
  /** The dotted name that it starts with. */
  head: string;
  args: string;
  /** The head is followed by arguments or a block. */
  isCalled: boolean;
  calls: string[];
}

function chainOf(expression: string): Chain | undefined {
  let depth = 0;
  const flat = bare(expression).replace(/./gs, (character) => {
    if ("({".includes(character)) return depth++ === 0 ? "(" : "";
    if (")}".includes(character)) return --depth === 0 ? ")" : "";
    return depth === 0 ? character : "";
  });
  const [, head, args = "", call, rest = ""] =
    /^([\w$.]+)(<[^()]*>)?((?:\(\))*)((?:\.[\w$]+(?:\(\))+)*);?$/.exec(flat.replace(/^\s*new\s|\s(?![^<>]*>)/g, "")) ??
    [];
  return head === undefined ? undefined : { head, args, isCalled: call !== "", calls: rest.match(/[\w$]+/g) ?? [] };
}

/**
 * The type of the instance as the snippet would write it, where that follows from a declaration, a constructor and
 * the methods that are called on it. `follow` gives the type that some calls on a type end in, which may be "void".
 */
export function writtenType(
  { value, variable }: Result,
  statements: Statement[],
  follow: (type: string, calls: string[]) => string | undefined,
): string | undefined {
  const typeOf = (node: Node | null | undefined, earlier: Statement[]): string | undefined => {
    // As in Retrofit's `create(Service.class)`.
    const [, literal] = /\.(?:create|get)\w*\(\s*([\w.]+)(?:\.class|::class\.java)\s*\)$/.exec(node?.text ?? "") ?? [];
    if (literal) return literal;
    const chain = node && chainOf(node.text);
    if (!chain) return undefined;
    const parts = chain.head.split(".");
    const method = chain.isCalled && /^\p{Ll}/u.test(parts.at(-1) ?? "") ? parts.splice(-1) : [];
    const at = earlier.findLastIndex(({ name }) => name === parts.join("."));
    const isType = /^\p{Lu}/u.test(parts.at(-1) ?? "") && chain.isCalled && chain.args !== "<>";
    const start =
      at >= 0
        ? (earlier[at]?.type ?? typeOf(earlier[at]?.value, earlier.slice(0, at)))
        : isType
          ? parts.join(".") + (method.length > 0 ? "" : chain.args)
          : undefined;
    // Kotlin's two give back what they are called on.
    const calls = [...method, ...chain.calls].filter((name) => name !== "apply" && name !== "also");
    return start && calls.length > 0 ? follow(start, calls) : start;
  };
  return (
    variable?.type ??
    typeOf(
      variable?.value ?? value,
      statements.filter((each) => each !== variable),
    )
  );
}

/** The code of `--create` and `--close`, whose imports go to `imports`. */
export function snippetsOf(spec: Spec, imports: PastedImports) {
  const taken = (flag: "--create" | "--close", text: string | undefined) =>
    text === undefined ? undefined : { text, flag, code: imports.take({ text, flag }) };
  return {
    create: taken("--create", spec.create),
    close: taken("--close", spec.closesByCode ? spec.close : undefined),
  };
}
