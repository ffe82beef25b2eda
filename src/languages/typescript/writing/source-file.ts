import type { Disk } from "../../../model/disk.js";
import type { PlacedFile } from "../../../model/layout.js";
import type { Linter } from "../project/linters.js";
import type { Style } from "../project/style.js";
import type { Runner } from "../project/test-script.js";
import type { ImportSuffix } from "../specifier.js";
import { forRunner, withPromisesDiscarded } from "./assertions.js";
import { finishTypeScript, valuesImportedBy } from "./finish.js";
import type { NodeLoader } from "./interop.js";
import type { Loading } from "./javascript/modules.js";
import { asksForSuppressions, withSuppressions } from "./suppressions.js";

/** What of the project bears on a file's text. */
export interface Setting {
  runner: Runner;
  /** Whether the tests call the runner's functions without importing them. */
  usesGlobals: boolean;
  suffix: ImportSuffix;
  /** How a JavaScript file loads others. Nothing for TypeScript. */
  loading: Loading | undefined;
  /** Nothing where a compiler or a bundler does the loading. */
  loader: NodeLoader | undefined;
  /** JavaScript then leaves its results for the compiler to infer. */
  isPlain: boolean;
  style: Style;
  linters: Linter[];
  /** Whether the compiler loads `@types/<name>` by itself, for sources or for tests. */
  loadsTypes(name: string, isTest: boolean): boolean;
  disk: Disk;
}

/** From rendered text to a file that fits the project's runner, compiler, linters and habits. */
export async function sourceFile(body: string, file: PlacedFile, all: readonly PlacedFile[], setting: Setting) {
  const { runner, suffix, loading, loader, style, linters, disk } = setting;
  const isTest = file.role === "test";
  const values = valuesImportedBy(body);
  const properties =
    loader && values.length > 0
      ? await (await import("./interop.js")).onlyProperties(values, file.path, loader, disk)
      : [];
  const whole = loader === "require" ? "*" : "default";
  let code = finishTypeScript(isTest ? forRunner(body, runner) : body, file, all, suffix, style, { properties, whole });
  const references = typeReferences(code, file, setting);
  const directive = loading === "require" && style.declaresStrict ? '"use strict";\n\n' : "";
  code =
    references +
    directive +
    (loading ? (await import("./javascript/index.js")).toJavaScript(code, loading, setting.isPlain) : code);

  const hasPromises = isTest && runner === "node";
  const found =
    linters.length > 0 && (hasPromises || asksForSuppressions(code))
      ? await (await import("../project/lint-rules.js")).rulesAt(file.path, linters, disk)
      : [];
  if (hasPromises && found.some(({ rules }) => [...rules.keys()].some((rule) => /no-?floating-?promises/i.test(rule))))
    code = withPromisesDiscarded(code);
  code = withSuppressions(code, found);

  const isAsRendered = !style.singleQuotes && style.semicolons && style.spacedBraces;
  return isAsRendered ? code : (await import("./restyle.js")).restyle(code, style);
}

/** Names the global types that a file needs and the tsconfig leaves out. */
function typeReferences(
  code: string,
  { role, shared }: PlacedFile,
  { runner, usesGlobals, loadsTypes }: Setting,
): string {
  const isTest = role === "test" && !shared;
  const needed = [
    ...(isTest && usesGlobals ? [runner] : []),
    ...(/^import .*"node:/m.test(code) || (isTest && code.includes("require") && /^[^/*\n]*\brequire[.(]/m.test(code))
      ? ["node"]
      : []),
  ];
  return needed
    .filter((name) => !loadsTypes(name, isTest))
    .map((name) => `// lint-allow: types-reference\n/// <reference types="${name}" />\n`)
    .join("");
}
