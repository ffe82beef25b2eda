import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import type { CheckReader, Step } from "../../../model/step.js";
import { isInside, shownPath } from "../../../project/paths.js";
import { shellWord } from "../../../text/shell.js";
import type { TypeScriptProject } from "../project/detect.js";
import { commandsOf, scriptsOf } from "../project/scripts.js";
import { variablesFor } from "./eslint.js";
import { callsLinter, programAt, reachOf } from "./linters.js";
import { lintingOf } from "./rules.js";
import { type LintComplaint, type Linter, wordsOf } from "./tool.js";

/** Commands that rewrite files or never end, and those that start other packages' scripts, which may. */
const UNSAFE =
  /(^| )(--(fix|write|apply|watch)[\w-]*(?!=false)|-w|fix|lint-staged|turbo|nx|lerna|workspaces?|-r|--(recursive|filter|workspaces?))([ =]|$)|\b(fmt|format|sort-package-json|oxfmt)( |$)(?!.*--check)|vue-cli-service lint(?!.*--no-fix)/;
/** Commands that check nothing, and the compiler, which has a step of its own. */
const NO_CHECK = /^(cd|echo|exit|true|tsc)$/;

/** How a tool that we do not read mends what it objects to. Prettier has had its turn, unless a linter's fixer follows. */
const FIXERS: Record<string, string> = {
  standard: "standard --fix",
  semistandard: "semistandard --fix",
  "ts-standard": "ts-standard --fix",
  oxfmt: "oxfmt",
  dprint: "dprint fmt --allow-no-files",
  prettier: "prettier --write",
};

/** The fixers and checks of the project's linters, then the rest of its `lint` script. */
export async function lintSteps(linters: Linter[], project: TypeScriptProject, fixes: boolean, disk: Disk) {
  const { manager, has } = project;
  const steps: Step[] = [];
  for (const linter of linters) {
    const { tool, id, folder, verb, flags, isInstalled } = linter;
    const reaches = await reachOf(linter, disk);
    const variables = variablesFor(linter, disk).map((word) => word.replace(/(?<==).*/s, shellWord));
    const start = [...variables, ...(tool.package ? [manager.exec] : []), tool.id];
    const given = wordsOf(flags).map(shellWord);
    const step = (kind: Step["kind"], args: string[]) => onFiles(kind, id, folder, [...start, ...args], reaches);
    if (isInstalled || (tool.package && has(tool.package) && tool.voice === "eslint"))
      steps.push(step("format", [...tool.fixing(verb), ...given]));
    if (isInstalled) {
      const args = [...(verb ? [verb] : []), ...(tool.checking ?? []), ...given];
      steps.push({ ...step("check", args), reader: readerOf(linter, fixes, disk) });
    }
  }
  if (project.isDeno && project.root)
    steps.push(onFiles("format", "deno-fmt", project.root, ["deno fmt --permit-no-files"]));
  return [...steps, ...fixerSteps(project, steps.length > 0, disk), ...scriptSteps(project, disk)];
}

function onFiles(kind: Step["kind"], id: string, folder: string, start: string[], takes = (_: string) => true): Step {
  const command = (paths: readonly string[]) => {
    const files = paths.filter((path) => isInside(folder, path) && takes(path));
    return files.length > 0
      ? [...start, ...files.map((path) => shellWord(shownPath(folder, path)))].join(" ")
      : undefined;
  };
  return { kind, id, folder, command };
}

function readerOf(linter: Linter, fixes: boolean, disk: Disk): CheckReader {
  const { tool, folder } = linter;
  return {
    isPerFile: true,
    flags: tool.reporting,
    complaints: ({ stdout }) => tool.complaints(stdout, folder),
    leavesOut: ({ stdout, stderr }) => tool.leavesOut?.test(stdout + stderr) ?? false,
    async suppress(text, complaints: readonly LintComplaint[]) {
      // What a fixer would mend is not for a comment to hide, when no fixer has run.
      const wanted = complaints.filter(({ isFinal, isFixable }) => !isFinal && (fixes || !isFixable));
      if (!wanted[0]) return text;
      const requests = wanted.map(({ rule, line, column = 1 }) => ({
        voice: tool.voice,
        rule,
        reason: "as generated",
        line: line - 1,
        // This may be about the whole file, and so stay on the first line when a comment moves the code down.
        isRange: line === 1 && column <= 1 && (tool.voice === "eslint" || tool.voice === "oxlint"),
      }));
      const heard = fixes && tool.voice === "eslint" ? await lintingOf(wanted[0].path, [linter], disk) : [];
      return (await import("./directives.js")).withDirectives(text, requests, heard);
    },
  };
}

/** For each such tool that a script runs. */
function fixerSteps({ homes, manager }: TypeScriptProject, hasFixer: boolean, disk: Disk): Step[] {
  return Object.entries(FIXERS).flatMap(([tool, command]) => {
    const folder = homes.find((home) => {
      const scripts = scriptsOf(disk.json(join(home, "package.json")));
      return Object.keys(scripts)
        .filter((name) => String(scripts[name]).includes(tool))
        .flatMap((name) => commandsOf(name, scripts).map(({ words }) => words.map(({ text }) => text)))
        .some((words) => words[programAt(words)] === tool);
    });
    return folder && (tool !== "prettier" || hasFixer) ? onFiles("format", tool, folder, [manager.exec, command]) : [];
  });
}

/** What the `lint` script runs besides the linters that we can read. Only its exit code is understood. */
function scriptSteps({ homes, manager }: TypeScriptProject, disk: Disk): Step[] {
  const scriptsAt = (home: string) => scriptsOf(disk.json(join(home, "package.json")));
  const folder = homes.find((home) => scriptsAt(home).lint);
  if (!folder) return [];
  const commands = commandsOf("lint", scriptsAt(folder))
    .map(({ words }) => ({ words: words.map(({ text }) => text), quoted: words.map(({ isQuoted }) => isQuoted) }))
    .map((command) => ({ ...command, at: programAt(command.words), isSafe: !UNSAFE.test(command.words.join(" ")) }))
    .filter(({ at }) => at >= 0);
  const others = commands.filter(
    ({ words, at, isSafe }) => isSafe && !callsLinter(words) && !NO_CHECK.test(words[at] ?? ""),
  );
  if (others.length === 0) return [];

  // Where a part of the script rewrites files, the other parts are run one by one.
  const lines = commands.every(({ isSafe }) => isSafe)
    ? [manager.run("lint")]
    : others
        .filter(({ at }) => at === 0 && !commands.some(({ words }) => words[0] === "cd"))
        .filter(({ words }) => disk.find(disk.upFrom(folder), [`node_modules/.bin/${words[0]}`]))
        .map(({ words, quoted }) => [manager.exec, ...words.map((word, at) => (quoted[at] ? shellWord(word) : word))])
        .map((words) => words.join(" "));
  return lines.map((line): Step => ({ kind: "check", id: line, folder, command: () => line }));
}
