import { generate, variants } from "../support/library.js";
import { scratch } from "../support/scratch.js";
import { classPath, testJava } from "../toolchains/java.js";
import { compileTypeScript, javascriptProject, runTests, typescriptProject } from "../toolchains/typescript.js";
import { JAVA_PORT, javascriptPort, TYPESCRIPT_PORT } from "./plain-combinations.js";

const AWKWARD = {
  description: "Ends */ here {{name}} <b> & @deprecated\n@internal C:\\users\\u0000",
  header: "(c) */ Acme \\u\nimport x;",
};

/** The values that each option is tried with, besides being left out. */
const VALUES = {
  java: {
    of: ["contract.Engine"],
    create: ["Engine.start(Duration.ofSeconds(1))"],
    close: ["shutdown"],
    throws: [["IOException", "InterruptedException"]],
    interface: [true],
    implements: ["src/main/java/contract/Store.java#Store<String>"],
    methods: [["boolean send(String to) throws IOException", "<T> List<T> all(Class<T> type, int... ids)"]],
    params: [["url:String", "retries:int", "limits:Map<String, java.time.Duration>", "pool:Executor"]],
    products: [["Email", "push notification"]],
    keyType: ["int", "java.util.concurrent.TimeUnit"],
    locking: ["synchronized", "lock"],
    guard: [true],
    serializable: [true],
    state: [["count:long", "tags:List<String>", "open:boolean"]],
    reflective: [true],
    framework: ["spring", "guice"],
    engine: ["zookeeper"],
    testFramework: ["junit4"],
  },
  kotlin: {
    of: ["contract.Engine"],
    create: ["Engine.start(Duration.ofSeconds(5))"],
    close: ["shutdown"],
    async: [true],
    interface: [true],
    implements: ["src/main/java/contract/Store.java#Store<String>"],
    methods: [
      [
        "suspend fun send(to: String, copy: String? = null): Boolean",
        "fun <T : Any> all(type: Class<T>, vararg ids: Int): List<T>",
      ],
    ],
    params: [["url:String", "retries:Int?", "limits:Map<String, java.time.Duration>", "pool:Executor"]],
    products: [["Email", "push notification"]],
    keyType: ["Int", "java.util.concurrent.TimeUnit"],
    serializable: [true],
    framework: ["spring", "guice"],
    engine: ["zookeeper"],
    testFramework: ["junit4"],
  },
  typescript: {
    of: ["./src/engine.ts#Engine"],
    create: ["startEngine({ retries: 1 })"],
    close: ["shutdown"],
    async: [true],
    global: [true],
    interface: [true],
    implements: ["src/contract.ts#Store<string>"],
    methods: [["send(to: string): Promise<boolean>", "all<T>(first: T, ...ids: number[]): T[]"]],
    params: [["url:string", "limits:Map<string, number>", 'base:import("node:url").URL']],
    products: [["Email", "push notification", "constructor"]],
    keyType: ["number", '"eu" | "us"'],
    guard: [true],
    framework: ["nest", "tsyringe"],
  },
};

VALUES.javascript = {
  ...VALUES.typescript,
  of: ["./src/engine.js#Engine"],
  implements: ["src/contract.d.ts#Store<string>"],
  guard: [false],
  framework: [],
};

const CONTRACTS = {
  java: {
    ...JAVA_PORT,
    "src/main/java/contract/Store.java":
      "package contract; public interface Store<T> { T load(long id); void save(T value); }",
    // No emitted test may make one.
    "src/main/java/contract/Engine.java": `package contract; public class Engine {
      public Engine(Object... arguments) { throw new AssertionError("made"); }
      public static Engine start(java.time.Duration wait) { return new Engine(wait); }
      public void shutdown() throws java.io.IOException { throw new AssertionError("closed"); } }`,
  },
  typescript: {
    ...TYPESCRIPT_PORT,
    "src/contract.ts": "export interface Store<T> { readonly size: number; load(id: number): Promise<T>; }",
    "src/engine.ts": `export class Engine {
      constructor(...given: unknown[]) { throw new Error("made of " + given.length); }
      shutdown(): void { throw new Error("closed"); } }
      export const startEngine = (options: object): Engine => new Engine(options);`,
  },
};

const javascriptContracts = (commonJs) => ({
  ...javascriptPort(commonJs),
  "src/contract.d.ts": CONTRACTS.typescript["src/contract.ts"],
  "src/engine.js": `class Engine {
    /** @param {...unknown} given */
    constructor(...given) { throw new Error("made of " + given.length); }
    shutdown() { throw new Error("closed"); } }
    /** @param {object} options */
    const startEngine = (options) => new Engine(options);
    ${commonJs ? "exports.Engine = Engine; exports.startEngine = startEngine;" : "export { Engine, startEngine };"}`,
});

function isValid(spec, variant) {
  const isOneClass = variant.options.includes("interface");
  const { of, close, framework } = spec;
  const faults = [
    spec.implements && (spec.interface || (!isOneClass && (spec.methods || close))),
    spec.guard && variant.id === "cluster" && spec.lang === "java",
    spec.state && !spec.serializable,
    spec.create && !of,
    of && (spec.interface || spec.implements || spec.methods || spec.guard || spec.serializable),
    spec.params && (spec.reflective || spec.serializable),
    close && variant.id === "scoped" && /script/.test(spec.lang),
    close && variant.id === "holder" && /java$|kotlin/.test(spec.lang),
    framework && (spec.global || (close && /guice|tsyringe/.test(framework)) || (spec.async && framework !== "nest")),
  ];
  return !faults.some(Boolean);
}

/** Every valid combination of variant and shape options. */
export function everyCombination(lang) {
  return variants
    .filter(({ languages }) => languages.includes(lang))
    .flatMap((variant) =>
      Object.entries(VALUES[lang])
        .filter(([key]) => key === "testFramework" || variant.options.includes(key))
        .reduce(
          (specs, [key, values]) =>
            specs.flatMap((spec) => [undefined, ...values].map((value) => ({ ...spec, [key]: value }))),
          [{ variant: variant.id, lang }],
        )
        .filter((spec) => isValid(spec, variant)),
    );
}

const isPlain = (spec) => Object.values(spec).filter((value) => value !== undefined).length === 2;

/** For each variant: its defaults, and few enough further combinations that each pair of values still meets. */
export function pairwise(specs) {
  const pairsOf = (spec) => {
    const values = Object.entries(spec).map((entry) => JSON.stringify(entry));
    return values.flatMap((one, at) => values.slice(at + 1).map((other) => spec.variant + one + other));
  };
  const candidates = specs.map((spec) => ({ spec, pairs: pairsOf(spec) }));
  const open = new Set(candidates.flatMap(({ pairs }) => pairs));
  const chosen = [];
  const take = ({ spec, pairs }) => {
    chosen.push(spec);
    for (const pair of pairs) open.delete(pair);
  };
  candidates.filter(({ spec }) => isPlain(spec)).forEach(take);
  const gain = ({ pairs }) => pairs.filter((pair) => open.has(pair)).length;
  while (open.size > 0) take(candidates.reduce((best, next) => (gain(next) > gain(best) ? next : best)));
  return chosen;
}

export const named = (spec, at) => ({ ...spec, name: "Widget", compile: false, ...(at % 2 === 1 && AWKWARD) });

/** Generates a batch. With `compile`, the command's own compiling must come to every file, and refuse none. */
async function generateAll(defaults, specs, cwd, compile) {
  const { notes } = await generate({ defaults, generate: specs.map((spec) => ({ ...spec, compile })) }, { cwd });
  const skipped = notes.find((note) => note.includes("not compiled"));
  if (skipped) throw new Error(skipped);
}

/** Generates, compiles and tests each spec in a package of its own. */
export async function checkJava(specs, { compile = false, ...options } = {}) {
  const cwd = scratch(CONTRACTS.java);
  const placed = specs.map((spec, at) => ({ ...named(spec, at), package: `case${at}` }));
  await generateAll(compile ? { classpath: await classPath("tests") } : {}, placed, cwd, compile);
  return problems(specs, await testJava(cwd, options));
}

/** The same, each in a folder of its own. */
export async function checkTypeScript(specs, testFramework, commonJs, { compile = false } = {}) {
  const cwd =
    specs[0].lang === "javascript"
      ? javascriptProject({ commonJs, files: javascriptContracts(commonJs) })
      : typescriptProject({ commonJs, files: CONTRACTS.typescript });
  const placed = specs.map((spec, at) => ({ ...named(spec, at), out: `src/case${at}`, testFramework }));
  await generateAll({}, placed, cwd, compile);
  await compileTypeScript(cwd);
  return problems(specs, await runTests(cwd, testFramework));
}

/** The tests that did not pass, and the specs for which none ran. */
export function problems(specs, results) {
  const found = specs.flatMap((spec, at) => {
    const own = results.filter(({ suite }) => new RegExp(`^case${at}\\b`).test(suite));
    if (spec.lang === "javascript" && spec.variant === "eager" && spec.of && !spec.plain) return own;
    const bad = own.length > 0 ? own.filter(({ status }) => status !== "passed") : [{ name: "no test ran" }];
    return bad.map((result) => ({ spec: JSON.stringify(spec), ...result }));
  });
  return { tests: results.length, problems: found };
}

/** One spec for each template of a JVM test, and for each part that holds a fixture. */
export function onTestNg(lang) {
  const specs = [
    ...variants.filter(({ languages }) => languages.includes(lang)).map(({ id }) => ({ variant: id })),
    { variant: "lazy", close: true, params: ["url:String", lang === "java" ? "share:double" : "share:Double"] },
    { variant: "multiton", close: true },
    { variant: "configured", plain: true },
    ...["spring", "guice"].map((framework) => ({ variant: "di", framework, params: ["url:String"] })),
  ];
  return specs.map((spec) => ({ lang, ...spec, testFramework: "testng" }));
}
