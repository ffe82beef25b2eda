// A program of its own, since it runs the project's ESLint or xo, with their configs and plugins. It is asked for one
// path at a time, as a `Conversation` asks. Paths start from its folder, which may have been reached through a link.
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

/** Its one argument, as JSON. `options` are for the tool's constructor. */
export interface Request {
  tool: string;
  isFlat: boolean;
  options: Record<string, unknown>;
}

export interface Answer {
  failure?: string;
  rules?: unknown;
  globals?: string[];
}

interface Config {
  rules?: unknown;
  globals?: object;
  env?: object;
  noInlineConfig?: boolean;
  languageOptions?: { globals?: object };
  linterOptions?: { noInlineConfig?: boolean };
}

type ConfigFor = (file: string) => Promise<Config | undefined>;

const cwd = process.cwd();
const ofProject = createRequire(join(cwd, "package.json"));

async function eslint({ isFlat, options }: Request): Promise<ConfigFor> {
  const { loadESLint, ESLint, CLIEngine } = ofProject("eslint");
  if (!ESLint) {
    const old = new CLIEngine({ cwd });
    return async (file) => (old.isPathIgnored(file) ? undefined : old.getConfigForFile(file));
  }
  // Before 8.57, the flat format's class stood apart.
  const Engine =
    (await loadESLint?.({ useFlatConfig: isFlat })) ??
    (isFlat ? ofProject("eslint/use-at-your-own-risk").FlatESLint : ESLint);
  const engine = new Engine({ cwd, ...options });
  return async (file) => ((await engine.isPathIgnored(file)) ? undefined : engine.calculateConfigForFile(file));
}

async function xo({ options }: Request): Promise<ConfigFor> {
  const { default: Xo } = await import(pathToFileURL(ofProject.resolve("xo")).href);
  // Before 1.0, it had functions in the place of a class.
  if (Xo.getConfig) return (filePath) => Xo.getConfig({ cwd, filePath });
  const { configPath, ...base } = options;
  const engine = new Xo({ cwd, configPath, ts: false }, base);
  return (file) => engine.calculateConfigForFile(file);
}

function answerFrom({ rules, globals, env, languageOptions, linterOptions, noInlineConfig }: Config = {}): Answer {
  // No comment can suppress anything then.
  if (linterOptions?.noInlineConfig || noInlineConfig) return {};
  const names = Object.entries({ ...env, ...globals, ...languageOptions?.globals });
  return { rules, globals: names.map(([name]) => name) };
}

async function serve(request: Request): Promise<void> {
  let loading: Promise<ConfigFor> | undefined;
  for await (const question of createInterface({ input: process.stdin })) {
    loading ??= (request.tool === "xo" ? xo : eslint)(request);
    const answer = await loading
      .then((configFor) => configFor(join(cwd, JSON.parse(question))))
      .then(answerFrom, (error): Answer => ({ failure: String(error?.message ?? error) }));
    process.stdout.write(`\n${question}\t${JSON.stringify(answer)}\n`);
  }
  process.exit();
}

void serve(JSON.parse(process.argv[2] ?? ""));
