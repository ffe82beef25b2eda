import { isRecord } from "../../../text/data.js";
import { asPattern } from "../../../text/wording.js";

export interface Word {
  text: string;
  isQuoted: boolean;
}

interface Command {
  words: Word[];
  isLast: boolean;
}

const MAX_DEPTH = 4;

/** Those of a package.json, or the tasks of a deno.json. */
export function scriptsOf(manifest: Record<string, unknown> | undefined): Record<string, unknown> {
  const scripts = manifest?.scripts ?? manifest?.tasks;
  return isRecord(scripts) ? scripts : {};
}

/** A script's simple commands in order, with those of the scripts that it runs. */
export function commandsOf(name: string, scripts: Record<string, unknown>, depth = 0): Command[] {
  const text = Object.hasOwn(scripts, name) ? scripts[name] : undefined;
  if (typeof text !== "string" || depth > MAX_DEPTH) return [];
  const lists: Word[][] = [[]];
  for (const [token] of text.matchAll(/[&|;]+|(?:"[^"]*"|'[^']*'|[^\s&|;"'])+/g)) {
    if (/^[&|;]/.test(token)) lists.push([]);
    else lists.at(-1)?.push({ text: token.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"), isQuoted: /["']/.test(token) });
  }
  const notLast = (inner: string) =>
    commandsOf(inner, scripts, depth + 1).map((command) => ({ ...command, isLast: false }));
  const matching = (glob: string) =>
    Object.keys(scripts).filter((each) => new RegExp(`^${asPattern(glob).replaceAll("\\*", ".*")}$`).test(each));
  const own = lists.flatMap((words, at): Command[] => {
    const isLast = at === lists.length - 1;
    const [tool = "", ...rest] = words.map((word) => word.text);
    if (/^(run-[sp]|npm-run-all)$/.test(tool)) return rest.flatMap(matching).flatMap(notLast);
    // `bun test` is Bun's own runner, not the script.
    const called = /^(npm|pnpm|yarn|bun(?! test\b)) /.test(`${tool} ${rest[0]}`)
      ? rest.findIndex((word) => !/^(run$|-)/.test(word))
      : -1;
    const inner = commandsOf(rest[called] ?? "", scripts, depth + 1);
    if (inner.length === 0) return [{ words, isLast }];
    const extra = words.slice(called + 2).filter((word) => word.text !== "--");
    const forwards = isLast && (tool !== "npm" || rest.includes("--"));
    return inner.map((each) => (each.isLast ? { words: [...each.words, ...extra], isLast: forwards } : each));
  });
  return [...notLast(`pre${name}`), ...own];
}
