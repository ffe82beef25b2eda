// The guarantees of --plain, probed from outside, and the breaks that those probes must catch.
import { strict as assert } from "node:assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { filesOf, generate } from "../support/library.js";
import { edited, fixture, readTree, scratch, writeTree } from "../support/scratch.js";
import { testKotlin } from "../toolchains/kotlin.js";

const RACE = "oneInstanceInARace";
const RETRY = "aFailureIsTriedAgain";
const ONCE = "closingOnceEvenIfItFails";
const DURING = "closingOnceDuringTheFirstUse";

const closing = (variant, more = {}) => ({ variant, close: true, ...more });
const throws = ["java.io.IOException"];

/** Each spec, and then its breaks: the probe that must fail, what to replace, and with what. */
const JVM = {
  java: [
    [{ variant: "eager" }, [RACE, "return INSTANCE", "return new Line()"]],
    [{ variant: "holder", throws }],
    [
      closing("lazy"),
      [RACE, "synchronized Line", "Line"],
      [DURING, "synchronized void", "void"],
      [ONCE, /instance = null;(.*built\.close\(\);)/s, "$1 instance = null;"],
    ],
    [closing("configured"), [RACE, "synchronized Line init", "Line init"], [RACE, "(instance != null)", "(false)"]],
    [closing("multiton"), [ONCE, ".remove(", ".get("]],
    [closing("multiton", { throws }), [RACE, "synchronized Line", "Line"], [DURING, "synchronized void", "void"]],
  ],
  kotlin: [
    [{ variant: "eager" }],
    [{ variant: "holder" }],
    [{ variant: "lazy" }, [`${RACE}AfterAFailure`, "by lazy", "by lazy(LazyThreadSafetyMode.PUBLICATION)"]],
    [closing("lazy"), [RACE, "@Synchronized get", "get"], [ONCE, "current = null", ""]],
    [closing("lazy", { params: ["url:String"] }), [DURING, /@Synchronized\s+fun dispose/, "fun dispose"]],
    [closing("async"), [RACE, "= mutex.withLock { current ?:", "= run { current ?:"]],
    [closing("configured"), [RACE, "synchronized(this)", "run"]],
    [closing("configured", { async: true }), [DURING, "instance = mutex.withLock", "instance = run"]],
    [closing("multiton"), [RACE, "computeIfAbsent", "getOrPut"]],
    [closing("multiton", { async: true }), [RACE, "mutexes.computeIfAbsent(key) { Mutex() }", "Mutex()"]],
  ],
};

const SCRIPTS = [
  [closing("lazy"), [RACE, "??=", "="], [ONCE, /\S+ = undefined;/, ""]],
  [closing("async"), [RACE, "??=", "="], [RETRY, /\S+ = undefined;/, ""], [DURING, / \|\| \S+ !== attempt/, ""]],
  [closing("configured"), [RACE, /if .*already.*/, ""]],
  [
    closing("configured", { async: true }),
    [RACE, / \|\| [^)]+/, ""],
    [RETRY, /(?<=finally \{\s+)\S+ = undefined;/, ""],
    [DURING, /await \S+\?\.catch.*/, ""],
  ],
  [closing("multiton"), [RACE, /instances\.set.*/, ""], [ONCE, /instances\.delete.*/, ""]],
  [
    closing("multiton", { async: true }),
    [RETRY, /instances\.delete.*/, ""],
    [DURING, " || instances.get(key) !== attempt", ""],
  ],
];

const casesOf = (table, common) =>
  table.flatMap(([spec, ...breaks]) =>
    [[], ...breaks].map(([probe, from, to]) => ({
      spec: { ...spec, ...common, name: "Widget", plain: true },
      probe,
      from,
      to,
    })),
  );

/** The sound cases that failed a probe, and the broken ones that passed theirs. */
function verdict(cases, failedIn) {
  const problems = cases.flatMap(({ spec, probe, from }, at) => {
    const failed = failedIn(at);
    return (probe ? failed.includes(probe) : failed.length === 0) ? [] : [{ spec, broken: from, failed }];
  });
  return { breaks: cases.filter(({ probe }) => probe).length, problems };
}

/** A Kotlin class that runs the probes on a subject in either language. */
function jvmProbe({ lang, variant, close, params, async }, pkg) {
  const args = variant === "multiton" || params ? '"key"' : "";
  const suspends = async || variant === "async";
  const get = lang === "java" || args || variant === "async" ? `Widget.getInstance(${args})` : "Widget.instance";
  const call = (code) => (suspends ? `kotlinx.coroutines.runBlocking { ${code} }` : code);
  const use = variant === "configured" ? `try { Widget.init() } catch (lost: IllegalStateException) { ${get} }` : get;
  return `package ${pkg}
    class ProbeTest : probe.Probes.${close ? "Closing" : variant === "lazy" ? "Retrying" : "Final"}() {
      override fun use(): Any = ${call(use)}
      ${close ? `override fun close() = ${call(`Widget.dispose(${variant === "multiton" ? args : ""})`)}` : ""}
    }`;
}

/** Java and Kotlin, in one compile. */
export async function probeJvm() {
  const cases = Object.entries(JVM).flatMap(([lang, table]) => casesOf(table, { lang, of: "probe.Line" }));
  const cwd = scratch(fixture("plain-probes"));
  const specs = cases.map(({ spec }, at) => ({ ...spec, package: `case${at}`, tests: false, format: false }));
  const files = Object.entries(await filesOf(specs, cwd));
  for (const [at, { spec, from, to }] of cases.entries()) {
    const [path, code] = files.find(([path]) => path.includes(`/case${at}/`));
    writeTree(cwd, {
      [path]: from ? edited(code, from, to) : code,
      [`src/test/kotlin/case${at}/ProbeTest.kt`]: jvmProbe(spec, `case${at}`),
    });
  }
  const results = await testKotlin(cwd);
  return verdict(cases, (at) => {
    const own = results.filter(({ suite }) => suite.startsWith(`case${at}.`));
    return own.length === 0 ? ["no probe ran"] : own.flatMap(({ name, status }) => (status === "passed" ? [] : name));
  });
}

const SCRIPT_PROBES = {
  async [RACE]({ use, built }) {
    const results = await Promise.allSettled([use(), use(), use()]);
    assert.equal(built.length, 1);
    assert.equal(await use(), results[0].value);
  },
  async [RETRY]({ use, close, built, fails }) {
    fails.add("building");
    const [failed] = await Promise.allSettled([use(), close()]);
    assert.equal(failed.status, "rejected");
    fails.clear();
    assert.ok(await use());
    assert.equal(built.length, 1);
  },
  async [ONCE]({ use, close, closed, fails }) {
    const first = await use();
    fails.add("closing");
    await assert.rejects(close());
    await close();
    assert.deepEqual(closed, [first]);
    assert.notEqual(await use(), first);
  },
  async [DURING]({ use, close, closed }) {
    const [first] = await Promise.all([use(), close(), close()]);
    assert.deepEqual(closed, [first]);
    assert.notEqual(await use(), first);
  },
};

/** Loads a copy of the module that has no instance yet. */
async function subjectOf(url, copy) {
  for (const key of Object.getOwnPropertySymbols(globalThis))
    if (key.description.includes("/Widget")) delete globalThis[key];
  const [built, closed, fails] = [[], [], new Set()];
  const step = (name, list) => (instance) => {
    if (name === "closing" || !fails.has(name)) list.push(instance);
    if (fails.has(name)) throw new RangeError(name);
    return instance;
  };
  globalThis.Hook = { build: step("building", built), close: step("closing", closed) };
  const { Widget, getWidget, initWidget, closeWidget } = await import(`${url}?${copy}`);
  const [get, init] = [getWidget ?? Widget.getInstance, initWidget ?? Widget?.init];
  const start = async () => (init ?? get)("key");
  return {
    use: () => start().catch((error) => (/already/.test(error.message) ? get() : Promise.reject(error))),
    close: () => (closeWidget ?? Widget.dispose)("key"),
    ...{ built, closed, fails },
  };
}

/** JavaScript, which is TypeScript's output without the types: held and as a new class, each also on globalThis. */
export async function probeScripts() {
  const create = "Hook.build({ close() { Hook.close(this); } })";
  const cases = [{}, { global: true }, { create }, { create, global: true }].flatMap((form) =>
    casesOf(SCRIPTS, { lang: "javascript", ...form }),
  );
  const cwd = scratch({ "package.json": { type: "module" } });
  await generate(
    cases.map(({ spec }, at) => ({ ...spec, out: `dist/case${at}`, tests: false, format: false })),
    { cwd },
  );
  const tree = readTree(cwd);
  const failures = [];
  for (const [at, { probe, from, to }] of cases.entries()) {
    const path = `dist/case${at}/widget.js`;
    const code = tree[path]
      .replace(/\/\/ (Set up the instance|Keep what create).*/, "Hook.build(this);")
      .replace(/\/\/ Release what.*/, "Hook.close(this);");
    writeTree(cwd, { [path]: from ? edited(code, from, to) : code });
    failures[at] = [];
    for (const name of probe ? [probe] : Object.keys(SCRIPT_PROBES)) {
      const subject = await subjectOf(pathToFileURL(join(cwd, path)), name);
      await SCRIPT_PROBES[name](subject).catch(() => failures[at].push(name));
    }
  }
  return verdict(cases, (at) => failures[at]);
}
