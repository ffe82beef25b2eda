import { dirname, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { loadGlobs } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import { jsonIn, type Linter, type Linting, rulesOn, type Tool, valuesOf, wordsOf } from "./tool.js";

const CONFIG_NAMES = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts"];

interface Diagnostic {
  message: string;
  /** As in `typescript(no-empty-interface)`. */
  code?: string;
  severity: string;
  filename: string;
  labels?: { span: { line?: number; column?: number } }[];
}

interface Config {
  rules?: unknown;
  overrides?: { files: string[]; rules?: unknown }[] | null;
  ignorePatterns?: string[] | null;
  options?: { typeAware?: boolean };
}

export const oxlint: Tool = {
  id: "oxlint",
  label: "oxlint",
  package: "oxlint",
  voice: "oxlint",
  configIn: (folders, disk) => disk.find(folders, CONFIG_NAMES),
  withValue:
    /^(-[cfAWD]|--(config|tsconfig|allow|warn|deny|ignore-(path|pattern)|max-warnings|format|threads|report-unused-disable-directives-severity))$/,
  fixing: () => ["--fix"],
  reporting: "--format=json",
  complaints(stdout, folder) {
    const { diagnostics = [] } = (jsonIn(stdout) ?? {}) as { diagnostics?: Diagnostic[] };
    return diagnostics.map(({ message, code, severity, filename, labels }) => {
      const [, plugin, name] = /^(?:eslint-plugin-)?(.*?)(?:-eslint)?\((.*)\)$/.exec(code ?? "") ?? [];
      return {
        path: resolve(folder, filename),
        line: labels?.[0]?.span.line ?? 1,
        column: labels?.[0]?.span.column,
        rule: name ? `${plugin}/${name}`.replace(/^eslint\//, "") : "oxlint",
        message,
        isWarning: severity !== "error",
        isFinal: !name || plugin === "TS",
      };
    });
  },
  leavesOut: /No files found to lint/,
  ask,
};

/** oxlint prints a config with all that it extends, but does not apply its patterns. */
async function ask(file: string, linter: Linter, disk: Disk): Promise<Linting> {
  const named = valuesOf(linter, "-c", "--config").map((path) => resolve(linter.folder, path));
  const config = named.at(-1) ?? disk.find(disk.upFrom(dirname(file)), CONFIG_NAMES);
  const cwd = config ? dirname(config) : linter.folder;
  const printed = await disk.remember(`oxlint-config:${linter.id}:${config ?? cwd}`, () => print(config, linter, disk));

  const path = shownPath(cwd, file);
  const { default: ignore } = await import("ignore");
  const ignored = [...(printed.ignorePatterns ?? []), ...valuesOf(linter, "--ignore-pattern")];
  if (ignore({ allowRelativePaths: true }).add(ignored).ignores(path)) return { rules: {} };
  const matches = await disk.remember("globs", loadGlobs);
  const overrides = (printed.overrides ?? []).filter(({ files }) => matches(path, files));
  const rules = rulesOn(printed.rules, ...overrides.map((each) => each.rules));
  // It lists this one even where it reads no types, and so cannot run it.
  if (!printed.options?.typeAware && valuesOf(linter, "--type-aware").length === 0)
    delete rules["typescript/no-floating-promises"];
  return { rules: Object.fromEntries(Object.entries(rules).map(([name, options]) => [name, options.flat()])) };
}

async function print(config: string | undefined, { folder, home, flags }: Linter, disk: Disk): Promise<Config> {
  const { runTool, loaderArguments, projectsNode } = await import("../../../project/tools.js");
  const { throughYarn } = await import("../../../project/packages.js");
  const from = join(folder, "package.json");
  const manifest = home ? join(home, "package.json") : throughYarn("oxlint/package.json", from, folder, disk)?.path;
  if (!manifest) throw new Error("it is not installed");
  const others = flags.filter(({ name }) => name !== "-c" && name !== "--config");
  const args = [...wordsOf(others), ...(config ? [`--config=${config}`] : []), "--print-config"];
  const program = [...loaderArguments(folder, disk), join(dirname(manifest), "bin/oxlint"), ...args];
  const { failure, code, stdout, stderr } = await runTool(projectsNode(disk), program, { cwd: folder });
  const printed = code === 0 && jsonIn(stdout);
  if (!printed) throw new Error(failure ?? ((stdout + stderr).trim() || `exit code ${code}`));
  return printed;
}
