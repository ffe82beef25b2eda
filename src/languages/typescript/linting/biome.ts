import { dirname, extname, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { biomeConfig, biomeLayers, isLeftOut } from "../../../project/biome-config.js";
import { settingsOf } from "../../../project/config-values.js";
import { loadGlobs } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { type Linter, type Linting, type Tool, valuesOf, wordsOf } from "./tool.js";

/** Biome prints no config, but suppresses what it finds in a text. This has all that a marker can ask to be let off. */
const PROBE = `export class Bare {
  static make() {}
}
export class Plain {
  constructor() {}
}
export async function idle() {
  return 1;
}
idle();
`;
const TYPED_PROBE = `${PROBE}export interface Empty {}\n`;

export const biome: Tool = {
  id: "biome",
  label: "Biome",
  package: "@biomejs/biome",
  voice: "biome",
  configIn: ([folder = ""], disk) => biomeConfig(folder, disk),
  verbs: ["lint", "check", "ci"],
  withValue: /^--(config-path|only|skip|reporter(-file)?|max-diagnostics|diagnostic-level|since|threads|log-\w+)$/,
  fixing: (verb) => [verb === "lint" ? verb : "check", "--write", "--no-errors-on-unmatched"],
  checking: ["--no-errors-on-unmatched"],
  // Its JSON changes from one release to the next.
  reporting: "--reporter=github --max-diagnostics=none",
  complaints: (stdout, folder) =>
    Array.from(
      stdout.matchAll(/^::(error|warning) title=(.*?),file=(.*?),line=(\d+),.*?col=(\d+).*?::(.*)/gm),
      ([, level, title = "", file = "", line, column, message = ""]) => ({
        path: resolve(folder, unescaped(file)),
        line: Number(line),
        column: Number(column),
        rule: title.replace(/^lint\//, ""),
        message: unescaped(message),
        isWarning: level === "warning",
        isFinal: !title.startsWith("lint/"),
      }),
    ),
  ask,
};

function unescaped(text: string): string {
  return text.replace(/%(25|0A|0D|3A|2C)/g, decodeURIComponent);
}

async function ask(file: string, linter: Linter, disk: Disk): Promise<Linting> {
  const { folder, home } = linter;
  if (!home) throw new Error("it is not in node_modules");
  const named = valuesOf(linter, "--config-path").map((path) => resolve(folder, path));
  const config = named.find((path) => disk.isFile(path)) ?? biomeConfig(named[0] ?? dirname(file), disk);
  for (const section of ["files", "linter"] as const)
    if (config && (await isLeftOut(file, section, config, disk))) return { rules: {} };

  const cwd = config && named.length === 0 ? dirname(config) : folder;
  const path = shownPath(cwd, file);
  const overrides = (config ? biomeLayers(config, disk) : [])
    .flatMap(({ overrides }) => overrides ?? [])
    .map(settingsOf);
  const matches = await disk.remember("globs", loadGlobs);
  const applying = overrides
    .flatMap(({ includes, include }) => strings(includes ?? include))
    .filter((glob) => matches(path, [`**/${glob.replace(/^!*(\.\/)?/, "")}{,/**}`]));

  // Files that no pattern of the config tells apart share an answer.
  return disk.remember(`biome-rules:${linter.id}:${cwd}:${extname(file)}:${applying}`, async () => {
    const { runBiome } = await import("../../../project/biome.js");
    const on = (text: string, pattern: RegExp) => ({
      rules: Object.fromEntries(Array.from(text.matchAll(pattern), ([, rule = ""]) => [rule, []])),
    });
    // Biome 1 can only list the rules that are on where no override applies.
    if (String(disk.json(join(home, "package.json"))?.version).startsWith("1.")) {
      if (applying.length > 0) return { rules: {} };
      const listing = await runBiome(home, ["rage", "--linter"], cwd);
      const isOff = /Linter disabled: +true/.test(listing);
      return on(isOff ? "" : listing, /^ +(\w+\/\w+)$/gm);
    }
    const flags = wordsOf(linter.flags.filter(({ name }) => /^--(config-path|only|skip)$/.test(name)));
    const args = ["lint", "--suppress", ...flags, `--stdin-file-path=${path}`];
    return on(await runBiome(home, args, cwd, /ts$/.test(file) ? TYPED_PROBE : PROBE), /biome-ignore lint\/([\w/]+)/g);
  });
}
