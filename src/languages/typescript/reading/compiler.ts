import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { orNothing } from "../../../model/errors.js";
import type { Spec } from "../../../model/spec.js";
import { installedAt } from "../../../project/packages.js";
import { strings } from "../../../text/data.js";
import { unmark, withoutMarks } from "../../../text/marks.js";
import { specifierOf } from "../specifier.js";
import type { Modules } from "./modules.js";
import type { Destination } from "./snippets.js";

const TIMEOUT_MILLISECONDS = 120_000;

/** The project's settings that change what a type is. The others could only make the compiler stop. */
const CARRIED_OVER = ["lib", "exactOptionalPropertyTypes", "experimentalDecorators"];

/** Why the compiler gave no answer, and what to do about it. */
export class NoAnswer extends Error {}

/**
 * Has the project's own TypeScript print types. Versions 5 and 6 have one API and version 7 another, but all have the
 * command, and its messages spell types out. So each question is a line that cannot compile, in a temporary folder.
 */
export class Compiler {
  private readonly spec: Spec;
  private readonly destination: Destination;
  private readonly modules: Modules;
  private readonly disk: Disk;

  constructor(spec: Spec, destination: Destination, modules: Modules, disk: Disk) {
    this.spec = spec;
    this.destination = destination;
    this.modules = modules;
    this.disk = disk;
  }

  /** Each type as the compiler prints it, or nothing where it has another complaint. `prelude` declares what they use. */
  print(prelude: string, types: string[]): (string | undefined)[] {
    const home = this.home();
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "singleton-gen-")));
    try {
      const probe = join(folder, "probe.ts");
      const questions = types.map((type, at) => `export const question${at}: 0 = null as unknown as ${type};`);
      writeFileSync(probe, this.withImports([...questions, prelude].join("\n"), probe));
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(this.config(home, probe)));
      const { stdout, error } = spawnSync(process.execPath, [join(home, "bin/tsc"), "-p", ".", "--pretty", "false"], {
        cwd: folder,
        encoding: "utf8",
        timeout: TIMEOUT_MILLISECONDS,
        maxBuffer: 1 << 28,
      });
      const complaints = Array.from((stdout ?? "").matchAll(/^probe\.ts\((\d+),\d+\): error TS(\d+): (.*)/gm));
      if (!complaints.some(([, , code]) => code === "2322")) {
        const reason = error?.message ?? /error TS.*/.exec(stdout)?.[0].slice(0, 200) ?? "it printed nothing";
        throw new NoAnswer(`Mend what stops the project's tsc (${reason})`);
      }
      return types.map((_, at) => {
        const [only, second] = complaints.filter(([, line]) => Number(line) === at + 1);
        const printed = /^Type '(.*)' is not assignable to type '0'\.$/.exec(withoutMarks(only?.[3] ?? ""));
        return second ? undefined : printed?.[1];
      });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  private home(): string {
    if (!this.spec.compile) {
      const flag = this.spec.format ? "--no-compile" : "--no-format";
      throw new NoAnswer(`Leave out ${flag}, which keeps the project's compiler from being run`);
    }
    const home = installedAt("typescript", this.destination.folder, this.disk);
    if (home === undefined) throw new NoAnswer("Install typescript in the project, so that it can be asked");
    return home;
  }

  /** The imports go last, so that question n stays on line n. */
  private withImports(code: string, probe: string): string {
    const imports = new Map<string, string>();
    const text = unmark(code, ([from = "", exported = ""]) => {
      const path = isAbsolute(from) ? from : this.modules.resolve(from, this.destination.folder);
      const source = JSON.stringify(
        path ? specifierOf(probe, orNothing(() => realpathSync(path)) ?? path, ".js") : from,
      );
      const statement =
        exported === "*" ? `import * as % from ${source};` : `import { ${exported} as % } from ${source};`;
      if (!imports.has(statement)) imports.set(statement, `imported${imports.size}`);
      return imports.get(statement) ?? "";
    });
    return [text, ...Array.from(imports, ([statement, name]) => statement.replace("%", name))].join("\n");
  }

  private config(home: string, probe: string) {
    const { compilerOptions: own = {}, aliases, folder, sourceRoot } = this.destination;
    const isOld = Number.parseInt(String(this.disk.json(join(home, "package.json"))?.version), 10) < 5;
    const target = String(own.target ?? "esnext");
    const globals = ["node", ...strings(own.types)].flatMap((name) => this.modules.resolve(name, folder) ?? []);
    const byNodeRules = /^node(1\d|2\d|next)$/i.test(String(own.moduleResolution ?? own.module));
    return {
      files: [probe, ...globals.map((path) => realpathSync(path)), ...this.disk.sample(sourceRoot, /\.d\.ts$/)],
      compilerOptions: {
        ...Object.fromEntries(CARRIED_OVER.map((key) => [key, own[key]])),
        target: /^es[35]$/i.test(target) ? "es2015" : target,
        module: "esnext",
        moduleResolution: isOld ? "node" : "bundler",
        customConditions: isOld ? undefined : [...strings(own.customConditions), ...(byNodeRules ? ["node"] : [])],
        paths: Object.fromEntries(aliases.map(({ pattern, targets }) => [pattern, targets])),
        types: [],
        jsx: "preserve",
        allowJs: true,
        esModuleInterop: true,
        resolveJsonModule: true,
        strict: true,
        skipLibCheck: true,
        noEmit: true,
        noErrorTruncation: true,
      },
    };
  }
}
