import { inject } from "vitest";
import { RELEASE_2, treeAt } from "../support/history.js";
import { signed } from "../support/releases.js";
import { edited } from "../support/scratch.js";

export const MARKER = "{{!-- singleton-gen template format 2 --}}\n";

/** What release 2's `eject` wrote, by path. */
export const EJECTED = Object.fromEntries(
  Object.entries(inject("noHistory") ? {} : await treeAt(RELEASE_2, "templates"))
    .filter(([path]) => /^(java|kotlin|typescript)\//.test(path))
    .map(([path, template]) => [path, MARKER + template]),
);

export const isPartial = (path) => path.includes("/partials/");
export const isSupport = (path) => /\/shared\/(checks|stubs)\.hbs$/.test(path);
const isForTests = (path) => /(test|fake)\.hbs$/.test(path) || isSupport(path);

/** Which files a team kept. The rest, partials too, are today's. Each name is also a package and a folder. */
export const MIXES = {
  builtin: () => false,
  whole: () => true,
  classes: (path) => !isPartial(path) && !isForTests(path),
  tests: (path) => !isPartial(path) && isForTests(path),
  partials: isPartial,
};

/** Most partials are part of a line, and cannot sign. This one stands in a comment, and signs for them all. */
export const PARTIALS_SIGNATURE = " * Ejected partials.\n";

/** The kept files of one language's folder, each edited to show that it was used. */
export function signedTemplates(family, isKept) {
  const sign = (path, template) => {
    if (path.endsWith("/partials/description.hbs")) return edited(template, MARKER, MARKER + PARTIALS_SIGNATURE);
    return isPartial(path) ? template : signed(path, template);
  };
  return Object.fromEntries(
    Object.entries(EJECTED)
      .filter(([path]) => path.startsWith(`${family}/`) && isKept(path))
      .map(([path, template]) => [path, sign(path, template)]),
  );
}
