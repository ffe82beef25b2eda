// npm run matrix: every valid combination of variant, language and shape option, compiled and tested.
// `npm run matrix -- <pattern>` takes the runs whose label matches.
import { checkJava, checkTypeScript, everyCombination } from "../conformance/combinations.js";
import { checkKotlin } from "../conformance/kotlin-combinations.js";
import { everyPlain } from "../conformance/plain-combinations.js";
import { newerJdk } from "../toolchains/java.js";

const [java, typescript] = [everyCombination("java"), everyCombination("typescript")];
const javascript = everyCombination("javascript");
const kotlin = everyCombination("kotlin");
const jdk = newerJdk();
if (!jdk) throw new Error("This needs a JDK 21 or later too. Set NEWER_JAVA_HOME.");

const runs = [
  ["Java, release 8", java, () => checkJava(java, { compile: true })],
  ["Java, release 21 on the newer JDK", java, () => checkJava(java, { jdk, release: 21, seed: 2 })],
  ["Kotlin, with ktlint and detekt", kotlin, () => checkKotlin(kotlin)],
  ...[
    ["Plain Java", "java", checkJava],
    ["Plain Kotlin, with ktlint and detekt", "kotlin", checkKotlin],
    ["Plain TypeScript, mocha", "typescript", (specs) => checkTypeScript(specs, "mocha", false)],
    ["Plain JavaScript, jasmine", "javascript", (specs) => checkTypeScript(specs, "jasmine", true)],
  ].map(([label, lang, check]) => [label, everyPlain(lang), () => check(everyPlain(lang))]),
  ...["vitest", "jest", "node"].flatMap((runner) =>
    [false, true].map((commonJs) => [
      `TypeScript, ${runner}, ${commonJs ? "CommonJS" : "ES modules"}`,
      typescript,
      () => checkTypeScript(typescript, runner, commonJs, { compile: true }),
    ]),
  ),
  ...[
    ["jest", true],
    ["mocha", false],
  ].map(([runner, commonJs]) => [
    `JavaScript, ${runner}, ${commonJs ? "CommonJS" : "ES modules"}`,
    javascript,
    () => checkTypeScript(javascript, runner, commonJs, { compile: true }),
  ]),
];

for (const [label, specs, check] of runs.filter(([label]) => new RegExp(process.argv[2] ?? "").test(label))) {
  const { tests, problems } = await check();
  console.log(`${label}: ${specs.length} combinations, ${tests} tests, ${problems.length} problems`);
  for (const problem of problems) console.log(problem);
  if (problems.length > 0) process.exitCode = 1;
}
