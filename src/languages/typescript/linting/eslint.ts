// ESLint, and xo, which is built on it.
import { basename, join, relative } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { scriptNames } from "../../../project/config-values.js";
import { installedPath } from "../../../project/installation.js";
import type { Answer, Request } from "./ask-eslint.js";
import { jsonIn, type LintComplaint, type Linter, type Linting, rulesOn, type Tool, valuesOf } from "./tool.js";

const ESLINT_RC = [".js", ".cjs", ".yaml", ".yml", ".json", ""].map((extension) => `.eslintrc${extension}`);

interface Result {
  filePath: string;
  messages: {
    ruleId: string | null;
    severity: number;
    message: string;
    line?: number;
    column?: number;
    fix?: object;
  }[];
}

const manifestWith = (key: string, folders: string[], disk: Disk) =>
  folders.map((folder) => join(folder, "package.json")).find((file) => disk.json(file)?.[key]);

export const eslint: Tool = {
  id: "eslint",
  label: "ESLint",
  package: "eslint",
  voice: "eslint",
  // A flat config wins, however far up it is.
  configIn: (folders, disk) =>
    disk.find(folders, scriptNames("eslint.config")) ??
    disk.find(folders, ESLINT_RC) ??
    manifestWith("eslintConfig", folders, disk),
  needsConfig: true,
  withValue:
    /^(-[cfo]|--(config|env|ext|global|parser(-options)?|plugin|rule(sdir)?|ignore-(path|pattern)|resolve-plugins-relative-to|max-warnings|format|output-file|fix-type|cache-(location|strategy|file)|flag|concurrency|suppressions-location|report-unused-(disable-directives-severity|inline-configs)))$/,
  fixing: () => ["--fix"],
  reporting: "--format=json",
  complaints,
  leavesOut: /File ignored /,
  ask(file, linter, disk) {
    const isFlat = usesFlatConfig(linter, disk);
    const all = (...names: string[]) => valuesOf(linter, ...names);
    const has = (name: string) => all(name).length > 0;
    const [config, ignored] = [all("-c", "--config").at(-1), all("--ignore-pattern")];
    const options = isFlat
      ? {
          overrideConfigFile: config ?? (has("--no-config-lookup") || undefined),
          ignorePatterns: ignored,
          ...(has("--flag") && { flags: all("--flag") }),
        }
      : {
          overrideConfigFile: config,
          overrideConfig: { ignorePatterns: ignored, env: Object.fromEntries(all("--env").map((env) => [env, true])) },
          useEslintrc: !has("--no-eslintrc"),
          ignorePath: all("--ignore-path").at(-1),
          rulePaths: all("--rulesdir"),
          resolvePluginsRelativeTo: all("--resolve-plugins-relative-to").at(-1),
        };
    return has("--no-inline-config")
      ? Promise.resolve({ rules: {} })
      : askEngine(file, linter, { isFlat, options: { ...options, ignore: !has("--no-ignore") } }, disk);
  },
};

export const xo: Tool = {
  id: "xo",
  label: "xo",
  package: "xo",
  voice: "eslint",
  configIn: (folders, disk) => disk.find(folders, scriptNames("xo.config")) ?? manifestWith("xo", folders, disk),
  withValue:
    /^--(config(-path)?|reporter|ignores?|max-warnings|cwd|env|global|plugin|extend|extension|node-version|suppressions-location)$/,
  fixing: () => ["--fix"],
  reporting: "--reporter=json",
  complaints,
  leavesOut: /File ignored /,
  ask(file, linter, disk) {
    const configPath = valuesOf(linter, "--config", "--config-path").at(-1);
    const ignores = valuesOf(linter, "--ignore", "--ignores");
    const options = { configPath, ...(ignores.length > 0 && { ignores }) };
    return askEngine(file, linter, { isFlat: true, options }, disk);
  },
};

/** As the script says; else as the config's name does; else as ESLint's version does. */
function usesFlatConfig(linter: Linter, disk: Disk): boolean {
  const { variables, config, home } = linter;
  const said = variables.find((word) => word.startsWith("ESLINT_USE_FLAT_CONFIG="));
  if (said) return !said.endsWith("=false");
  if (config) return basename(config).startsWith("eslint.config.");
  return !String(home && disk.json(join(home, "package.json"))?.version).startsWith("8.");
}

/** What makes ESLint 9 read the older format, as `next lint` and `ng lint` do by themselves. */
export function variablesFor(linter: Linter, disk: Disk): string[] {
  const version = String(linter.home && disk.json(join(linter.home, "package.json"))?.version);
  const isOld = linter.tool === eslint && version.startsWith("9.") && !usesFlatConfig(linter, disk);
  return [...new Set([...linter.variables, ...(isOld ? ["ESLINT_USE_FLAT_CONFIG=false"] : [])])];
}

async function askEngine(file: string, linter: Linter, request: Omit<Request, "tool">, disk: Disk): Promise<Linting> {
  const { Conversation, loaderArguments, projectsNode } = await import("../../../project/tools.js");
  const { tool, id, folder } = linter;
  const conversation = disk.remember(`conversation:${folder}:${id}`, () => {
    const program = [installedPath("dist", "ask-eslint.mjs"), JSON.stringify({ tool: tool.id, ...request })];
    const started = new Conversation(projectsNode(disk), [...loaderArguments(folder, disk), ...program], folder);
    disk.atEnd(() => started.end());
    return started;
  });
  const { failure, rules, globals } = (await conversation.ask(relative(folder, file))) as Answer;
  if (failure !== undefined) throw new Error(failure.trim());
  const turnedOff = valuesOf(linter, "--rule").flatMap((rule) =>
    Array.from(rule.matchAll(/([\w@/-]+)["']?\s*:[\s"'[]*(?:off|0)\b/g), ([, name = ""]) => ({ [name]: "off" })),
  );
  return { rules: rulesOn(rules, ...turnedOff), globals };
}

function complaints(stdout: string): LintComplaint[] {
  const results = jsonIn(stdout);
  return (Array.isArray(results) ? (results as Result[]) : []).flatMap(({ filePath, messages }) =>
    messages
      .filter(({ ruleId, message }) => ruleId || !message.startsWith("File ignored "))
      .map(({ ruleId, severity, message, line, column, fix }) => ({
        path: filePath,
        line: line || 1,
        column,
        rule: ruleId ?? "eslint",
        message,
        isWarning: severity < 2,
        isFixable: fix !== undefined,
        isFinal: !ruleId,
      })),
  );
}
