import { basename } from "node:path";
import { expect, inject, it } from "vitest";
import { filesOf } from "../support/library.js";
import { mentions } from "../support/releases.js";
import { scratch } from "../support/scratch.js";
import { EJECTED, isPartial, MARKER } from "./ejected.js";

const SHARED = `name self types.class types.interface types.fake types.test types.provider types.factory types.election
  types.lease types.adapter types.wiring types.token types.register types.keyType description interface hasNewInterface
  api apiClass apiIsGeneric owner accessor held heldClass isOwnInstance guard serializable reflective async global close
  holds createBody createAwaits heldIsInferred disposes closeIsWritten tearsDown closeKey closeAccess closeIsSymbol
  thrown.list thrown.only thrown.interrupts declares wraps inits elects zookeeper isPlainlyMade isEmpty buildsReal
  explicitLock doubleChecked modules key.type key.first key.second key.isLiteral key.isCompound key.overrides product
  variable legacy legacyClass isThenable probe.stub probe.call probe.args probe.result probe.async`;
const FIELD = "name type getter setter sample overrides";
const PARAMETER = `${FIELD} testValue isLiteral argument token qualifier module`;
const MEMBER = `name declaration preamble fakePreamble signature idleSignature closes excuses stub typedStubField
  typedRecord callClass stubField record delegate`;
const LISTS = {
  params: PARAMETER,
  state: FIELD,
  inputs: `${PARAMETER} isUnused`,
  products: "class key constant",
  adapterParams: "name parameter field declaration sample",
  members: MEMBER,
  fakeMembers: `${MEMBER} fakeBody`,
};
const JVM = "implementsList checksClass stubsClass oldSpring junit4";
const SCRIPT = `vitest jest node mocha jasmine isolatesFiles jestGlobals commonJs javascript subjectPath subjectStem
  fakePath checksPath stubsPath electionPath leasePath globalKey`;

/** All that is emitted with a team's own template for `lazy`. */
async function rendered(spec, template, more = {}) {
  const family = spec.lang === "javascript" ? "typescript" : spec.lang;
  const team = { "lazy/class.hbs": MARKER + template, ...more };
  const cwd = scratch(Object.fromEntries(Object.entries(team).map(([path, text]) => [`team/${family}/${path}`, text])));
  const files = await filesOf({ variant: "lazy", name: "Cache", templates: "team", format: false, ...spec }, cwd);
  return Object.values(files).join("");
}

it.each([
  ["java", "int size()", `${JVM} inheritsSerializable inheritsCloneable hasObjectState junit412 testPublic`],
  [
    "kotlin",
    "fun size(): Int",
    `${JVM} isSerializable inputsAreInherited hasGenericInput createExcuses suspends oldKotlin`,
  ],
  ["typescript", "size(): number", SCRIPT],
  ["javascript", "size(): number", SCRIPT],
])("a team's own template and partial may name every documented value in %s", async (lang, method, own) => {
  const loops = Object.entries(LISTS).map(([list, names]) => `{{#each ${list}}}${mentions(names)}{{/each}}`);
  const template = `${mentions(`${SHARED} ${own}`)}${loops.join("")}\n{{#> ours}}{{close}}{{/ours}}\n`;
  const ours = `${MARKER}// {{#each members}}{{@root.owner}}.{{name}} {{/each}}by {{accessor}}, {{> @partial-block}}\n`;

  const code = await rendered({ lang, methods: [method], close: "end" }, template, { "partials/ours.hbs": ours });

  expect(code).toMatch(/^\/\/ Cache\.size .*by getInstance, end$/m);
});

it.skipIf(inject("noHistory")).each(["java", "kotlin", "typescript"])(
  "a team's own template may include each of release 2's partials in %s",
  async (lang) => {
    const partials = Object.keys(EJECTED).filter((path) => path.startsWith(`${lang}/`) && isPartial(path));
    const includes = partials.map((path) => `{{> ${basename(path, ".hbs")}}}`);

    // A branch that is not taken is checked all the same.
    expect(await rendered({ lang }, `{{#if elects}}${includes.join("")}{{/if}}// Ours\n`)).toContain("// Ours\n");
    expect(includes.length).toBeGreaterThan(50);
  },
);

it("a lint-allow line may name every documented id, and is dropped where no linter asks for it", async () => {
  const ids = `static-only-class empty-class empty-interface decorated-class unused-parameters no-await pascal-constant
    static-accessors public-first foreign-name no-arguments types-reference`.split(/\s+/);
  const template = `// lint-allow: ${ids.join(" ")}\nexport class {{self}} {}\n`;

  expect(await rendered({ lang: "typescript", tests: false }, template)).toBe("export class Cache {}\n");
});
