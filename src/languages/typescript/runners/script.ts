import { commandsOf, scriptsOf, type Word } from "../project/scripts.js";

/** A runner, or a command that starts one. */
interface Program {
  id: string;
  programIn(words: string[]): number;
}

/** How a package's own script starts its runner. */
export interface TestScript {
  name: string;
  /** The id of the program. */
  tool: string;
  /** The command's words up to the tool's own: variables, wrappers and Node's options. */
  lead: string[];
  flags: Map<string, string[]>;
  operands: Word[];
  /** Whether what is added to the script's command line reaches the runner, and can be told from a flag's value. */
  takesFiles: boolean;
  /** The tsconfig that is compiled before the tests run. */
  compiles: string | undefined;
}

/** The flags of the runners that may take their value as the next word. */
const WITH_VALUE = new Set(
  `c config r root rootDir dir project projects exclude include reporter reporters R environment env mode pool shard t
  testNamePattern maxWorkers testTimeout outputFile roots testMatch testRegex testPathPattern testPathPatterns
  testPathIgnorePatterns selectProjects coverageDirectory coverageProvider require import loader experimental-loader
  env-file conditions C test-reporter test-reporter-destination test-concurrency test-timeout test-name-pattern
  tsconfig p spec ignore extension file timeout slow s ui u grep g n node-option reporter-option O jobs j retries
  match m preload watch-files helper filter browsers configuration`.split(/\s+/),
);

/** The first script that runs unit tests once; else the first that runs them at all. */
export function testScriptOf(
  manifest: Record<string, unknown> | undefined,
  programs: readonly Program[],
): TestScript | undefined {
  const scripts = scriptsOf(manifest);
  const others = Object.keys(scripts).filter((name) => /^(tests?|unit)\b(?!.*(e2e|integration|debug|ui\b))/.test(name));
  const found = [...new Set(["test", "test:unit", ...others])].flatMap(
    (name) => runnerIn(name, scripts, programs) ?? [],
  );
  return found.find((script) => !watches(script)) ?? found[0];
}

export function watches({ flags }: TestScript): boolean {
  return ["watch", "watchAll"].some((flag) => flags.has(flag) && flags.get(flag)?.at(-1) !== "false");
}

/** Whether the script gives Node a loader, which is most likely one for TypeScript. */
export function loadsTypeScript({ lead, flags }: TestScript): boolean {
  const loaders = ["import", "require", "r", "loader", "experimental-loader"];
  return (
    loaders.some((flag) => flags.has(flag)) || lead.some((word) => /\b(tsx|ts-node)\b|--(import|loader)/.test(word))
  );
}

/** The tsconfig, or its folder, that a command compiles into files. */
export function compiledBy(words: Word[]): string | undefined {
  const texts = words.map(({ text }) => text);
  if (!texts.some((text) => text === "tsc" || text === "tsgo") || texts.includes("--noEmit")) return undefined;
  return /(?:^| )(?:-p|--project|-b|--build) ([^-\s]\S*)/.exec(texts.join(" "))?.[1] ?? "tsconfig.json";
}

function runnerIn(
  name: string,
  scripts: Record<string, unknown>,
  programs: readonly Program[],
): TestScript | undefined {
  let compiles: string | undefined;
  const runs: TestScript[] = [];
  for (const { words, isLast } of commandsOf(name, scripts)) {
    const texts = words.map(({ text }) => text);
    compiles = compiledBy(words) ?? compiles;
    const [found] = programs
      .map(({ id, programIn }) => ({ tool: id, at: programIn(texts) }))
      .filter(({ at }) => at >= 0)
      .sort((a, b) => a.at - b.at);
    if (!found) continue;
    const { tool, at } = found;
    const { flags, operands, endsInList } = parseArguments(words.slice(at + 1));
    if (/^(run|watch|dev)$/.test(operands[0]?.text ?? ""))
      flags.set(operands.shift()?.text === "run" ? "run" : "watch", []);
    const takesFiles = isLast && !endsInList;
    runs.push({ name, tool, lead: texts.slice(0, at + 1), flags, operands, takesFiles, compiles });
  }
  // A script may start its runner more than once, each time on some of the files.
  const [first, ...more] = runs.filter(({ tool }) => tool === runs[0]?.tool);
  if (!first || first.operands.length === 0) return first;
  return { ...first, operands: [first, ...more].flatMap(({ operands }) => operands) };
}

function parseArguments(words: Word[]) {
  const flags = new Map<string, string[]>();
  const operands: Word[] = [];
  let endsInList = false;
  for (let word = words.shift(); word; word = words.shift()) {
    const [, flag, inline] = /^--?([\w.-]+)(?:=(.*))?$/.exec(word.text) ?? [];
    endsInList = /^(roots|projects|reporters|selectProjects|test(Match|Regex|Path.*))$/.test(flag ?? "");
    if (flag === undefined) operands.push(word);
    else {
      const takesNext = WITH_VALUE.has(flag) && words[0] && !words[0].text.startsWith("-");
      const value = inline ?? (takesNext ? words.shift()?.text : undefined);
      flags.set(flag, [...(flags.get(flag) ?? []), ...(value === undefined ? [] : [value])]);
    }
  }
  return { flags, operands, endsInList };
}
