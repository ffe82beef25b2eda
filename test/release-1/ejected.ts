import { join } from "node:path";
import { signed } from "../support/releases.js";
import { ROOT, readTree } from "../support/scratch.js";

/** What release 1's `eject` wrote, by path. */
export const EJECTED = Object.fromEntries(
  Object.entries(readTree(join(ROOT, "templates/format-1"))).filter(([path]) => /^(java|typescript)\//.test(path)),
);

const MAIN = Object.keys(EJECTED).filter((path) => !path.includes("/partials/"));
const isForTests = (path) => /(test|fake)\.hbs$/.test(path);

/** The templates that a team kept, partials aside. Each name is also a Java package and a folder. */
export const KEPT = {
  builtin: [],
  whole: MAIN,
  classes: MAIN.filter((path) => !isForTests(path)),
  tests: MAIN.filter(isForTests),
};

function partialsOf(path) {
  const names = Array.from(EJECTED[path].matchAll(/\{\{~?#?> *([\w-]+)/g), ([, name]) => name);
  return names
    .map((name) => `${path.split("/")[0]}/partials/${name}.hbs`)
    .flatMap((each) => [each, ...partialsOf(each)]);
}

/** A folder of these templates and their partials. Each template signs its output. */
export function signedTemplates(paths) {
  return Object.fromEntries([
    ...paths.map((path) => [path, signed(path, EJECTED[path])]),
    ...paths.flatMap(partialsOf).map((path) => [path, EJECTED[path]]),
  ]);
}
