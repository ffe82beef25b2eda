import type { Disk } from "../../../model/disk.js";
import type { PlacedFile } from "../../../model/layout.js";
import { isRecord } from "../../../text/data.js";
import { commentWidth, withCommentsWithin } from "../linting/lines.js";
import type { Heard } from "../linting/rules.js";
import { optionsOf } from "../linting/tool.js";
import type { Style } from "../project/style.js";
import type { Runner } from "../runners/runner.js";
import { withGlobalsDeclared, withPromisesDiscarded } from "../runners/words.js";
import type { ImportSuffix } from "../specifier.js";
import { finishTypeScript, valuesImportedBy } from "./finish.js";
import type { NodeLoader } from "./interop.js";
import type { Loading } from "./javascript/modules.js";
import { markersIn } from "./markers.js";
import { withParameterProperties } from "./parameter-properties.js";

/** What of the project bears on a file's text. */
export interface Setting {
  runner: Runner;
  /** Whether the tests call the runner's functions without importing them. */
  usesGlobals: boolean;
  isModule: boolean;
  /** Whether types are only stripped, so that syntax which needs compiling cannot be used. */
  erasesTypes: boolean;
  suffix: ImportSuffix;
  /** How a JavaScript file loads others. Nothing for TypeScript. */
  loading: Loading | undefined;
  /** Nothing where a compiler or a bundler does the loading. */
  loader: NodeLoader | undefined;
  /** JavaScript then leaves its results for the compiler to infer. */
  isPlain: boolean;
  /** False where TypeScript before 5.5 checks the JavaScript. */
  readsImportTags: boolean;
  /** The comment that keeps a file out of the coverage, where its place does not. */
  exemption: string | undefined;
  style: Style;
  /** Asks the project's linters what they have on for a file. */
  lintingAt(path: string): Promise<Heard[]>;
  /** Whether the compiler loads `@types/<name>` by itself, for sources or for tests. */
  loadsTypes(name: string, isTest: boolean): boolean;
  disk: Disk;
}

/**
 * A text's stages: `rendered` has marks for the user's names, `typed` is a TypeScript module, `native` is in the
 * project's language, `liked` is as its linters prefer, and `final` has no markers left. A pass names the stage that it
 * takes, which fixes its place.
 */
type Text<Stage extends "rendered" | "typed" | "native" | "liked" | "final"> = string & { readonly stage: Stage };

interface Context extends Setting {
  file: PlacedFile;
  all: readonly PlacedFile[];
  heard: Heard[];
}

/** From rendered text to a file that fits the project's runner, compiler, linters and habits. */
export async function sourceFile(body: string, file: PlacedFile, all: readonly PlacedFile[], setting: Setting) {
  const context = { ...setting, file, all, heard: await setting.lintingAt(file.path) };
  const rendered = inRunnersWords(body as Text<"rendered">, context);
  const typed = await withImports(rendered, context);
  const native = withPreamble(await inLanguage(typed, context), typed, context);
  return inProjectsStyle(await withMarkersResolved(asLintersLike(native, context), context), context);
}

/** Before the imports are settled, since it changes which are used. */
function inRunnersWords(body: Text<"rendered">, context: Context): Text<"rendered"> {
  const { file, runner, usesGlobals, isModule, heard } = context;
  if (file.role !== "test") return body;
  const avoidsPatterns = optionsOf(heard, /require-unicode-regexp$/).length > 0;
  return (runner.inWords?.(body, { usesGlobals, isModule, avoidsPatterns }) ?? body) as Text<"rendered">;
}

/** Before anything that parses, since it takes the marks out. */
async function withImports(body: Text<"rendered">, context: Context): Promise<Text<"typed">> {
  const { file, all, suffix, style, loader, disk } = context;
  const values = valuesImportedBy(body);
  const properties =
    loader && values.length > 0
      ? await (await import("./interop.js")).onlyProperties(values, file.path, loader, disk)
      : [];
  const whole = loader === "require" ? "*" : "default";
  return finishTypeScript(body, file, all, suffix, style, { properties, whole }) as Text<"typed">;
}

/** After the imports, which it splits into those of values and of types. */
async function inLanguage(
  code: Text<"typed">,
  { loading, isPlain, readsImportTags }: Context,
): Promise<Text<"native">> {
  const native: string = loading ? (await import("./javascript/index.js")).toJavaScript(code, loading, isPlain) : code;
  return (readsImportTags ? native : withTypedefImports(native)) as Text<"native">;
}

function withTypedefImports(code: string): string {
  return code.replace(/^\/\*\* @import \{ (.*) \} from (".*") \*\/$/gm, (_, names: string, from: string) =>
    Array.from(
      names.matchAll(/([^\s,]+)(?: as ([^\s,]+))?/g),
      ([, name, local = name]) => `/** @typedef {import(${from}).${name}} ${local} */`,
    ).join("\n"),
  );
}

/** After all that puts imports first, since a reference and "use strict" count only at the very top. */
function withPreamble(code: Text<"native">, typed: Text<"typed">, context: Context): Text<"native"> {
  const strict = context.loading === "require" && context.style.declaresStrict ? '"use strict";\n\n' : "";
  const tags = context.loading ? "// lint-allow: bare-tags\n" : "";
  const exemption = context.exemption ? `${context.exemption}\n` : "";
  return (exemption + typeReferences(typed, context) + tags + strict + code) as Text<"native">;
}

/** After the change of language, which writes comments of its own. */
function asLintersLike(code: Text<"native">, context: Context): Text<"liked"> {
  const { file, runner, usesGlobals, erasesTypes, heard } = context;
  const isTest = file.role === "test" && !file.shared;
  const lacksGlobals = ({ rules, globals }: Heard) =>
    rules["no-undef"] && globals?.every((name) => !/^(describe|jest|jasmine)\b/.test(name));
  const prefersParameters = ([options]: unknown[]) => isRecord(options) && options.prefer === "parameter-property";

  let text: string = code;
  if (isTest && runner.id === "node" && optionsOf(heard, /no-?floating-?promises/i).length > 0)
    text = withPromisesDiscarded(text);
  if (isTest && usesGlobals && heard.some(lacksGlobals)) text = withGlobalsDeclared(text);
  if (!erasesTypes && optionsOf(heard, /\/parameter-properties$/).some(prefersParameters))
    text = withParameterProperties(text);
  if (optionsOf(heard, /^require-await$|\/useAwait$/).length > 0 && optionsOf(heard, /return-await$/).length === 0)
    text = withPromisesAwaited(text);
  if (optionsOf(heard, /^curly$/).some(([which = "all"]) => which === "all")) text = withBraces(text);
  return withCommentsWithin(commentWidth(heard), text) as Text<"liked">;
}

/** After all that adds or moves code, since a suppression must stand right above what would be reported. */
async function withMarkersResolved(code: Text<"liked">, { heard }: Context): Promise<Text<"final">> {
  const marked = markersIn(code);
  const text =
    heard.length > 0 ? (await import("./suppressions.js")).withSuppressions(marked, heard) : marked.lines.join("\n");
  return text as Text<"final">;
}

/** Last, since the other passes know only the templates' quotes and semicolons. */
async function inProjectsStyle(code: Text<"final">, { style }: Context): Promise<string> {
  const isAsRendered = !style.singleQuotes && style.semicolons && style.spacedBraces;
  return isAsRendered ? code : (await import("./restyle.js")).restyle(code, style);
}

/** Names the global types that a file needs and the tsconfig leaves out. */
function typeReferences(code: Text<"typed">, { file, runner, usesGlobals, loadsTypes }: Context): string {
  const isTest = file.role === "test" && !file.shared;
  const needed = [
    ...(isTest && (usesGlobals || code.includes(` from "${runner.id}:test"`)) ? [runner.id] : []),
    ...(/^import .*"node:/m.test(code) || (isTest && code.includes("require") && /^[^/*\n]*\brequire[.(]/m.test(code))
      ? ["node"]
      : []),
  ];
  return [...new Set(needed)]
    .filter((name) => !loadsTypes(name, isTest))
    .map((name) => `// lint-allow: types-reference\n/// <reference types="${name}" />\n`)
    .join("");
}

/** ESLint's own fix would leave the braces on one line, which other rules then report. */
function withBraces(code: string): string {
  return code.replace(/^( *)(if \(.*?\)) (return;|throw new Error\(".*"\);)$/gm, "$1$2 {\n$1  $3\n$1}");
}

/** A rule that knows no types takes an async function that only passes a promise on for one that awaits nothing. */
function withPromisesAwaited(code: string): string {
  return code
    .replace(
      /(?<!no-await.*\n)^( *)(.*\basync .*\{\n\1 {2}return) (?=(?!await |new )[\w.]+\(.*\);\n\1\})/gm,
      "$1$2 await ",
    )
    .replace(/async \(\) => (?=import\()/g, "$&await ");
}
