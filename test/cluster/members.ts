// The emitted `cluster` in each language, built into processes that report what they see.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { filesOf } from "../support/library.js";
import { edited, fixture, writeTree } from "../support/scratch.js";
import { compileJava, tool } from "../toolchains/java.js";
import { compileKotlin } from "../toolchains/kotlin.js";
import { packagesOf } from "../toolchains/npm.js";
import { compileTypeScript, typescriptProject } from "../toolchains/typescript.js";

const SMALL_JVM = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx128m"];
const isScript = (lang) => lang.endsWith("script");

const ON_CLOSE = {
  java: 'System.out.println("closed " + fencingToken);',
  kotlin: 'println("closed $fencingToken")',
  typescript: 'console.log("closed " + String(this.fencingToken));',
};

/** The control: `current()` no longer reads the clock. */
const WITHOUT_EXPIRY = / && (timeLeft\(held\.endsAt\) > 0|it\.endsAt - clock\(\) > 0|this\.now\(\) < term\.endsAt)/;

export async function buildMembers(engine, languages, { checksExpiry = true } = {}) {
  const options = { checkJs: true, declaration: false };
  const cwd = typescriptProject({ packages: await packagesOf("jobs"), options, files: fixture("cluster") });
  for (const lang of new Set(languages)) {
    const place = isScript(lang) ? { out: `src/in${lang}` } : { package: `in${lang}` };
    const files = await filesOf({ variant: "cluster", name: "Scheduler", lang, engine, tests: false, ...place }, cwd);
    const filled = Object.entries(files).map(([path, content]) => {
      if (/scheduler\.\w+$/i.test(path))
        return [path, edited(content, /\/\/ Release what .*/, ON_CLOSE[lang] ?? ON_CLOSE.typescript)];
      return [path, !checksExpiry && /election/i.test(path) ? edited(content, WITHOUT_EXPIRY, "") : content];
    });
    writeTree(cwd, Object.fromEntries(filled));
  }
  const script = languages.find(isScript);
  if (script) {
    // A real pool must fit, as the compiler checks.
    const use = `import pg from "pg"; import { Scheduler } from "./in${script}/scheduler.js";
      export const start = () => Scheduler.start(new pg.Pool(), { leaseMs: 1000 });`;
    writeTree(cwd, { "src/use.ts": use });
    await compileTypeScript(cwd);
  }
  const libraries = "tests,jobs,zookeeper";
  const classes = languages.includes("kotlin")
    ? await compileKotlin(cwd, { libraries })
    : await compileJava(cwd, { release: 17, libraries, lint: ",-try" });
  const java = (...args) => spawn(tool("java"), [...SMALL_JVM, "-cp", classes, ...args]);
  return {
    java,
    launch(lang, port, leaseMs) {
      const args = [`in${lang}`, engine, String(port), String(leaseMs)];
      return isScript(lang) ? spawn(process.execPath, ["member.mjs", ...args], { cwd }) : java("rig.Member", ...args);
    },
  };
}

/** Passes on each line that a process prints. `next(line)` resolves at that line, and rejects if the process ends first. */
export function listenTo(child, onLine = () => {}) {
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors = (errors + chunk).slice(-3000);
  });
  child.stdin.on("error", () => {});
  const lines = createInterface({ input: child.stdout }).on("line", onLine);
  const ended = once(child, "close");
  const next = (wanted) =>
    new Promise((resolve, reject) => {
      const hear = (line) => line === wanted && resolve(lines.off("line", hear));
      lines.on("line", hear);
      ended.then(() => reject(new Error(`A process ended before "${wanted}":\n${errors}`)));
    });
  return { next, ended };
}
