import { expect, it } from "vitest";
import { audit, plan, variants } from "../support/library.js";
import { scratch, writeTree } from "../support/scratch.js";

const isScript = (lang) => lang.endsWith("script");

/** The values that each option is tried with. */
const valuesIn = (lang) => ({
  of: [isScript(lang) ? "./engine.js#Engine" : "java.util.Timer"],
  close: [isScript(lang) ? "stop" : "cancel"],
  throws: [["java.io.IOException"]],
  async: [true],
  global: [true],
  interface: [true],
  methods: [[isScript(lang) ? "size(): number" : lang === "java" ? "int size()" : "fun size(): Int"]],
  params: [[isScript(lang) ? "url:string" : "url:String"]],
  products: [["Email"]],
  keyType: [isScript(lang) ? "number" : "java.util.concurrent.TimeUnit"],
  locking: ["synchronized", "lock"],
  guard: [true, false],
  serializable: [true],
  state: [["count:long"]],
  reflective: [true],
  framework: isScript(lang) ? ["nest", "tsyringe"] : ["spring", "guice"],
});

/** The variant alone, with each option, and with each pair of those that change how it is held. */
function specsOf({ id, options }, lang) {
  const singles = Object.entries(valuesIn(lang))
    .filter(([key]) => options.includes(key))
    .flatMap(([key, values]) => values.map((value) => ({ [key]: value })));
  const holding = singles.filter((shape) => Object.keys(shape).some((key) => /of|async|global|params|close/.test(key)));
  const pairs = holding.flatMap((one, at) => holding.slice(at + 1).map((other) => ({ ...one, ...other })));
  return [{}, ...singles, ...pairs].map((shape) => ({ variant: id, lang, ...shape }));
}

/** What the code is, where two specs give the same code. */
function namesFor({ variant, lang, global, framework }) {
  // A container holds the instance.
  if (framework) return [];
  if (isScript(lang) && variant === "lazy" && global) return ["holder"];
  return [variant];
}

const cases = variants.flatMap((variant) => variant.languages.map((lang) => [variant.id, lang, variant]));

it.each(cases)("%s in %s audits clean, under its own name", async (_id, lang, variant) => {
  const cwd = scratch({ "engine.js": "export class Engine { constructor(...given) {} stop() {} }" });
  const emitted = [];
  for (const [at, spec] of specsOf(variant, lang).entries()) {
    const place = { name: "Widget", out: `case${at}`, testOut: `case${at}/test`, format: false };
    // Some options exclude each other.
    const { files } = await plan({ ...spec, ...place }, { cwd }).catch((error) =>
      error.code === "bad-input" && at > 0 ? { files: [] } : Promise.reject(error),
    );
    writeTree(cwd, Object.fromEntries(files.map(({ path, content }) => [path, content])));
    if (files.length > 0) emitted.push({ spec, folder: `case${at}/` });
  }

  const { findings, skipped, singletons } = await audit([], { cwd });

  expect({ findings, skipped }).toEqual({ findings: [], skipped: [] });
  const listed = ({ folder }) => singletons.filter(({ path }) => path.startsWith(folder)).map((each) => each.variant);
  expect(emitted.map((each) => `${Object.entries(each.spec)} ${listed(each)}`)).toEqual(
    emitted.map(({ spec }) => `${Object.entries(spec)} ${namesFor(spec)}`),
  );
});
