import { expect } from "vitest";
import { generate } from "../support/library.js";
import { signaturesIn } from "../support/releases.js";
import { readTree, scratch, writeTree } from "../support/scratch.js";
import { isPartial, isSupport, MIXES, PARTIALS_SIGNATURE, signedTemplates } from "./ejected.js";

/** The package or folder that every copy is generated in, so that copies can be compared. */
const PLACE = "thecopy";

const familyOf = (lang) => (lang === "javascript" ? "typescript" : lang);
const signaturesOf = (...contents) => signaturesIn(contents.map((content) => ({ content })));
const pick = (tree, isPicked) =>
  Object.fromEntries(Object.entries(tree).filter(([path, code]) => isPicked(path, code)));

/** Generates with `force` over the `earlier` files. Returns all that the project has gained. */
async function emit(cwd, defaults, specs, earlier = {}) {
  const before = readTree(cwd);
  writeTree(cwd, earlier);
  const where = familyOf(defaults.lang) === "typescript" ? { out: `src/${PLACE}` } : { package: PLACE };
  // The tests compile all the copies at once, so no run needs to start the project's tools.
  await generate({ defaults: { ...defaults, ...where, format: false }, generate: specs }, { cwd, force: true });
  return pick(readTree(cwd), (path) => !(path in before));
}

/** The files from each mix of templates, and from today's beside release 2's support files; and the unused templates. */
async function emitCopies(project, defaults, specs) {
  const [copies, unused] = [{}, new Set()];
  for (const [copy, isKept] of Object.entries(MIXES)) {
    const kept = signedTemplates(familyOf(defaults.lang), isKept);
    const paths = Object.keys(kept);
    copies[copy] = await emit(project(), { ...defaults, ...(paths.length > 0 && { templates: scratch(kept) }) }, specs);

    const contents = Object.values(copies[copy]);
    const used = signaturesOf(...contents);
    for (const path of paths) if (!isPartial(path) && !used.includes(path)) unused.add(path);
    expect(contents.join("").includes(PARTIALS_SIGNATURE), copy).toBe(paths.some(isPartial));
  }

  const support = pick(copies.whole, (_, code) => signaturesOf(code).some(isSupport));
  expect(Object.keys(support)).toHaveLength(2);
  copies.beside = await emit(project(), defaults, specs, support);
  expect(pick(copies.beside, (path) => /singleton-?(checks|stubs)\./i.test(path))).toEqual(support);
  return { copies, unused: [...unused] };
}

const unsigned = (files) =>
  JSON.stringify(files, (_, value) =>
    typeof value === "string" ? value.replace(/^(\/\/| +\*) Ejected\b.*$/gm, "").replace(/\n+/g, "\n") : value,
  );

/**
 * Makes one project that holds every copy, each with the clients, under its own name for their COPY. A copy with the
 * same code as an earlier one is left out, since compiling it again would show nothing.
 */
export async function projectOfCopies(project, defaults, specs, clients = {}) {
  const { copies, unused } = await emitCopies(project, defaults, specs);
  const codes = Object.values(copies).map(unsigned);
  const names = Object.keys(copies).filter((_, at) => codes.indexOf(codes[at]) === at);

  const cwd = project();
  for (const name of names) {
    const renamed = (text) => text.replaceAll(PLACE, name).replace(/\bCOPY\b/g, name);
    for (const [path, code] of Object.entries({ ...copies[name], ...clients })) {
      expect(renamed(path), "each copy has its own files").not.toBe(path);
      writeTree(cwd, { [renamed(path)]: renamed(code) });
    }
  }
  return { cwd, copies: names, unused };
}
