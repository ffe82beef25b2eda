import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { filesOf } from "../support/library.js";
import { mentions } from "../support/releases.js";
import { scratch } from "../support/scratch.js";
import { EJECTED } from "./ejected.js";

const sha256 = (text) => createHash("sha256").update(text).digest("hex");

it("templates/format-1 is what release 1 ejected, byte for byte", () => {
  const listing = Object.entries(EJECTED).map(([path, content]) => `${sha256(content)}  ${path}\n`);

  // In templates/ of commit 408bbba: git ls-files | xargs sha256sum | sha256sum
  expect(sha256(listing.join(""))).toBe("4df83b81cc794feafbedecf656267868ac4416ee72693b5f5acb70cc96ec6fb2");
});

const SHARED = `name self types.class types.interface types.fake types.test types.provider types.factory types.adapter
  types.wiring types.token types.register types.keyType description interface hasNewInterface api apiClass apiIsGeneric
  guard serializable reflective explicitLock doubleChecked key.type key.first key.second key.overrides variable legacy
  legacyClass probe.stub probe.call probe.args probe.result probe.async`;
const FIELD = "name type getter setter sample overrides";
const LISTS = {
  params: FIELD,
  state: FIELD,
  products: "class key constant",
  members: "name declaration preamble fakePreamble signature idleSignature stub stubField record delegate",
};

it.each([
  [
    { lang: "java", methods: ["int size()"] },
    "implementsList inheritsSerializable inheritsCloneable hasObjectState junit4 junit412 testPublic",
  ],
  [
    { lang: "typescript", methods: ["size(): number"] },
    "vitest jest node jestGlobals commonJs subjectPath subjectStem fakePath globalKey",
  ],
])("a team's own template and partial may name every documented value: %j", async (spec, own) => {
  const loops = Object.entries(LISTS).map(([list, names]) => `{{#each ${list}}}${mentions(names)}{{/each}}`);
  const cwd = scratch({
    [`team/${spec.lang}/eager/class.hbs`]: `${mentions(`${SHARED} ${own}`)}${loops.join("")}\n{{> ours}}\n`,
    [`team/${spec.lang}/partials/ours.hbs`]: "// {{#each members}}{{@root.name}}.{{name}}{{/each}} as {{api}}\n",
  });

  const files = await filesOf({ ...spec, variant: "eager", name: "Cache", interface: true, templates: "team" }, cwd);

  expect(Object.values(files).join("")).toContain("// Cache.size as CacheApi\n");
});
