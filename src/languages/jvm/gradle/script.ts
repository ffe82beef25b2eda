import { basename, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { asPattern } from "../../../text/wording.js";
import { BUILD_SCRIPTS } from "../claim.js";

// A Gradle script is a program, so only its common, literal forms can be read without running it.

const STRING = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const STRING_OR_COMMENT = new RegExp(String.raw`(${STRING.source})|//.*|/\*[\s\S]*?\*/`, "g");
const APPLY_FROM = /\bapply\s*\(?\s*from\s*[:=][^"'\n]*["']([^"']+)["']\)*/g;

/** Reads the scripts of the build whose settings are in `top`. */
export class Scripts {
  /** The files that could not be understood. */
  readonly broken: string[] = [];
  readonly top: string;
  private readonly disk: Disk;

  constructor(top: string, disk: Disk) {
    this.top = top;
    this.disk = disk;
  }

  /** The script without its comments, and with the local scripts that it applies. Empty when its braces do not match. */
  read(file: string | undefined, reading: string[] = []): string {
    if (!file || reading.includes(file)) return "";
    const code = (this.disk.text(file) ?? "").replace(STRING_OR_COMMENT, "$1");
    const bare = code.replace(STRING, "");
    if (bare.split("{").length !== bare.split("}").length) {
      if (!this.broken.includes(file)) this.broken.push(file);
      return "";
    }
    return code.replace(APPLY_FROM, (statement, path: string) => {
      const applied = [join(file, ".."), this.top]
        .map((folder) => resolve(folder, withoutFolderVariable(path)))
        .find((each) => this.disk.isFile(each));
      return applied ? this.read(applied, [...reading, file]) : statement;
    });
  }

  /** The convention plugins that the code applies, and those that they apply: each one's code, by id. */
  conventions(code: string, includedBuilds: string[]): Map<string, string> {
    const homes = ["buildSrc", "build-logic", "gradle/plugins", ...includedBuilds].map((name) => join(this.top, name));
    const modules = [...new Set(homes)].flatMap((home) => [
      home,
      ...this.disk.list(home).folders.map((name) => join(home, name)),
    ]);
    const files = modules.flatMap((module) =>
      this.disk.sample(join(module, "src/main"), /\.(gradle|kts?|groovy|java|properties)$/, {
        maxFolders: 40,
        enough: 200,
      }),
    );
    const declaring = (name: string) => {
      const pattern = new RegExp(String.raw`\b(class|object) ${name.replace(/.*\./, "")}\b`);
      return files.find((file) => pattern.test(this.disk.text(file) ?? ""));
    };
    const waiting = [
      ...files.flatMap((file) => {
        const [, id, type] = /^(.*)\.(gradle(?:\.kts)?|properties)$/.exec(basename(file)) ?? [];
        const name =
          type === "properties" && /^implementation-class\s*=\s*([\w.]+)/m.exec(this.disk.text(file) ?? "")?.[1];
        return id && (name || type !== "properties") ? { id, find: () => (name ? declaring(name) : file) } : [];
      }),
      ...modules
        .flatMap((module) => registeredIn(this.read(this.disk.find([module], BUILD_SCRIPTS))))
        .map(({ id, name }) => ({ id, find: () => declaring(name) })),
    ];
    const applied = new Map([["", code]]);
    for (const script of applied.values()) {
      for (const { id, find } of waiting) {
        const file = !applied.has(id) && new RegExp(`${asPattern(id)}(?![\\w.-])`).test(script) && find();
        if (file) applied.set(id, this.withCallees(this.read(file), files));
      }
    }
    applied.delete("");
    return applied;
  }

  /** The code, then the bodies of the top-level Kotlin functions in `files` that it calls, at any depth. */
  private withCallees(code: string, files: string[]): string {
    const bodies = new Set([code]);
    const sources = files.filter((file) => file.endsWith(".kt")).map((file) => this.read(file));
    for (const body of bodies) {
      for (const source of sources) {
        for (const { 1: name, index } of source.matchAll(/^(?:\w+ )*fun (?:<.*?> )?(?:[\w.<>*, ]+\.)?(\w+)\(/gm)) {
          const open = source.indexOf("{", index + source.slice(index).search(/\)\s*(:[^={\n]+)?\s*[={]/));
          if (open > 0 && body.includes(`${name}(`)) bodies.add(source.slice(open + 1, closingBrace(source, open + 1)));
        }
      }
    }
    return [...bodies].join("\n");
  }
}

/** The plugins that a script registers. An id that is taken from the version catalog keeps its alias. */
function registeredIn(script: string): { id: string; name: string }[] {
  return blocks(script, "\\bplugins")
    .flatMap(outerBlocks)
    .flatMap(({ body }) => {
      const [, literal, alias] =
        /\bid\s*=\s*(?:["']([\w.-]+)|(libs\.plugins\.[\w.]+?)(?:\.asProvider\(\))?\.get\b)/.exec(body) ?? [];
      const [id, name] = [literal ?? alias, /\bimplementationClass\s*=\s*["']([\w.]+)/.exec(body)?.[1]];
      return id && name ? { id, name } : [];
    });
}

/** `$rootDir/a` gives `a`. */
export function withoutFolderVariable(path: string): string {
  return path.replace(/^\$\{?[\w.]*Dir\}?\//, "");
}

interface Block {
  /** What stands before the brace, on its line. */
  head: string;
  body: string;
}

function closingBrace(code: string, start: number): number {
  let end = start;
  for (let depth = 1; end < code.length && depth > 0; end++)
    depth += code[end] === "{" ? 1 : code[end] === "}" ? -1 : 0;
  return end - 1;
}

/** The insides of every block that `head` opens. */
export function blocks(code: string, head: string): string[] {
  return Array.from(code.matchAll(new RegExp(String.raw`${head}\s*\{`, "g")), (match) => {
    const start = match.index + match[0].length;
    return code.slice(start, closingBrace(code, start));
  });
}

/** The code with every block that `head` opens taken out. */
export function withoutBlocks(code: string, head: string): string {
  const match = new RegExp(String.raw`${head}\s*\{`).exec(code);
  if (!match) return code;
  const end = closingBrace(code, match.index + match[0].length);
  return code.slice(0, match.index) + withoutBlocks(code.slice(end + 1), head);
}

/** The blocks that stand directly in the code. */
export function outerBlocks(code: string): Block[] {
  const open = code.indexOf("{");
  if (open < 0) return [];
  const end = closingBrace(code, open + 1);
  const head = code.slice(0, open).trim().split("\n").at(-1)?.trim() ?? "";
  return [{ head, body: code.slice(open + 1, end) }, ...outerBlocks(code.slice(end + 1))];
}

/** The number or version that the code, or a properties file in it, gives a variable. */
export function variableIn(code: string, name: string): string | undefined {
  return new RegExp(String.raw`\b${name}["']?\]?\s*[=:]\s*["']?(\d[\w.-]*)`).exec(code)?.[1];
}
