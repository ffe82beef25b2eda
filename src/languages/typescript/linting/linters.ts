// Which linters a project has, and how its scripts run them.
import { dirname, extname, join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { loadGlobs } from "../../../project/globs.js";
import { installedAt } from "../../../project/packages.js";
import { isInside, shownPath } from "../../../project/paths.js";
import type { TypeScriptProject } from "../project/detect.js";
import { commandsOf, scriptsOf } from "../project/scripts.js";
import { biome } from "./biome.js";
import { denoLint } from "./deno.js";
import { eslint, xo } from "./eslint.js";
import { oxlint } from "./oxlint.js";
import { type Flag, type Linter, type Tool, valuesOf } from "./tool.js";

/** In the order in which they run. */
const TOOLS = [eslint, xo, biome, oxlint];

/** The scripts that may lint, the likeliest first. */
const LINT_SCRIPTS = [/^lint$/, /^(lint|eslint|xo|biome|oxlint)\b/, /^(check|ci|validate|verify|test)\b|lint/];
/** The flags that fix, choose files, or say how to report or to cache. */
const BESIDE_THE_FINDINGS =
  /^(-[fo]$|--(fix|write|apply|unsafe|suppress(-|$)|prune|format$|reporter|output-file|(no-)?color|cache|silent|verbose|watch|open|staged|changed|since|max-diagnostics|no-errors-on-unmatched|debug|stats))/;
/** What may stand before a tool's name in a command. */
const LEAD = /^(\w+=|-|(npx|pnpm|yarn|bunx?|exec|run|x|node|cross-env|env|time)$)/;

type Call = Pick<Linter, "variables" | "verb" | "flags" | "targets">;

export function lintersOf({ root, homes, has, isDeno }: TypeScriptProject, disk: Disk): Linter[] {
  if (!root) return [];
  const folders = disk.upFrom(root);
  return [...TOOLS, ...(isDeno ? [denoLint] : [])].flatMap((tool) => {
    const isDeclared = tool.package === undefined || has(tool.package);
    const config = tool.configIn(folders, disk);
    const script = homes.map((folder) => ({ folder, calls: callsIn(folder, tool, disk) })).find(({ calls }) => calls);
    const isSetUp = tool === xo ? has("xo") : config || (!tool.needsConfig && isDeclared);
    // Beside xo, an ESLint config is there only for editors.
    if (!script && (!isSetUp || (tool === eslint && has("xo")))) return [];

    const folder = script?.folder ?? (config && tool !== eslint ? dirname(config) : root);
    const home = tool.package && installedAt(tool.package, folder, disk);
    const isInstalled = !tool.package || Boolean(home ?? (isDeclared && disk.find(folders, [".pnp.cjs"])));
    const calls = script?.calls ?? [{ variables: [], verb: tool.verbs?.[0], flags: [], targets: [] }];
    const idOf = (at: number) => (at > 0 ? `${tool.id}-${at + 1}` : tool.id);
    return calls.map((call, at) => ({ tool, id: idOf(at), folder, config, home, isInstalled, ...call }));
  });
}

/** Where a command's program stands among its words. */
export function programAt(words: string[]): number {
  return words.findIndex((word) => !LEAD.test(word));
}

export function callsLinter(words: string[]): boolean {
  return TOOLS.some((tool) => callOf(words, tool));
}

/** The calls in the first script that has any. */
function callsIn(folder: string, tool: Tool, disk: Disk): Call[] | undefined {
  const scripts = scriptsOf(disk.json(join(folder, "package.json")));
  for (const name of LINT_SCRIPTS.flatMap((pattern) => Object.keys(scripts).filter((each) => pattern.test(each)))) {
    const commands = commandsOf(name, scripts).map(({ words }) => words.map(({ text }) => text));
    const leaves = commands.findIndex(([program]) => program === "cd");
    const calls = commands.slice(0, leaves < 0 ? undefined : leaves).flatMap((words) => callOf(words, tool) ?? []);
    if (calls.length > 0) return calls;
  }
  return undefined;
}

function callOf(words: string[], { id, package: name, verbs, withValue }: Tool): Call | undefined {
  const at = programAt(words);
  const program = words[at] ?? "";
  if (program !== name && program.replace(/^.*\/|\.js$/g, "") !== id) return undefined;
  const rest = words.slice(at + 1);
  const verb = verbs && rest.shift();
  if (verbs && !verbs.includes(verb ?? "")) return undefined;

  const flags: Flag[] = [];
  const targets: string[] = [];
  for (let word = rest.shift(); word !== undefined && !/^\d?>/.test(word); word = rest.shift()) {
    const [, flag, inline] = /^(--?\w[\w-]*)(?:=(.*))?$/s.exec(word) ?? [];
    const takesNext = flag && (withValue.test(flag) || /^(\d+|true|false|compat)$/.test(rest[0] ?? ""));
    if (flag) flags.push({ name: flag, value: inline ?? (takesNext ? rest.shift() : undefined) });
    else if (word !== "--") targets.push(word);
  }
  return {
    variables: words.slice(0, at).filter((word) => /^\w+=/.test(word)),
    verb,
    flags: flags.filter((flag) => !BESIDE_THE_FINDINGS.test(flag.name)),
    // Only the shell knows what a variable or a command stands for.
    targets: targets.some((target) => /[$`]/.test(target)) ? [] : targets,
  };
}

/** Returns whether the project's own run of a linter would come across a file. */
export function reachOf(linter: Linter, disk: Disk): Promise<(file: string) => boolean> {
  const { id, folder, targets } = linter;
  return disk.remember(`reach:${folder}:${id}`, async () => {
    const extensions = valuesOf(linter, "--ext").flatMap((list) => list.replaceAll(".", "").split(","));
    const globs = targets.filter((target) => /[*?{!]/.test(target));
    const places = targets.filter((target) => !globs.includes(target)).map((target) => resolve(folder, target));
    if (targets.every((target) => target.startsWith("!"))) places.push(folder);
    const matches = globs.length > 0 ? await disk.remember("globs", loadGlobs) : () => false;
    const wanted = globs.filter((glob) => !glob.startsWith("!")).flatMap((glob) => [glob, `${glob}/**`]);
    const unwanted = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
    return (file: string) => {
      const path = shownPath(folder, file);
      // ESLint's flat format adds these to the usual ones.
      const fits = extensions.length === 0 || extensions.includes(extname(file).slice(1)) || isFlat(linter);
      const isInPlace = fits && places.some((place) => isInside(place, file));
      return (isInPlace || matches(path, wanted)) && !matches(path, unwanted);
    };
  });
}

function isFlat({ config = "" }: Linter): boolean {
  return /eslint\.config\.\w+$/.test(config);
}
