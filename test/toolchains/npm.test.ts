import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { mustRun } from "../support/process.js";
import { ROOT, scratch, writeTree } from "../support/scratch.js";
import { install, MANIFESTS } from "./npm.js";

/** A manifest of one local package, so that no registry is asked. */
async function localManifest(version) {
  const source = scratch({ "package.json": { name: "sample", version } });
  await mustRun("npm", ["pack"], { cwd: source });
  const cwd = scratch({ "package.json": { dependencies: { sample: `file:${source}/sample-${version}.tgz` } } });
  await mustRun("npm", ["install", "--package-lock-only", "--offline", "--no-audit"], { cwd });
  return cwd;
}

const versionIn = (packages) => JSON.parse(readFileSync(join(packages, "sample/package.json"), "utf8")).version;

it("racing installs end in one folder, which is kept until the lock file changes", async () => {
  const [manifest, cache] = [await localManifest("1.0.0"), scratch()];

  const [first, second] = await Promise.all([install(manifest, cache), install(manifest, cache)]);
  expect([second, versionIn(first), readdirSync(cache).length]).toEqual([first, "1.0.0", 1]);

  writeTree(first, { mark: "" });
  expect(existsSync(join(await install(manifest, cache), "mark"))).toBe(true);

  cpSync(await localManifest("2.0.0"), manifest, { recursive: true });
  expect(versionIn(await install(manifest, cache))).toBe("2.0.0");
});

it("a failed install names its manifest, and leaves nothing for the next run to trust", async () => {
  const [manifest, cache] = [scratch({ "package.json": {}, "package-lock.json": "damaged" }), scratch()];

  await expect(install(manifest, cache)).rejects.toThrow(`Could not install ${manifest}`);
  expect(readdirSync(cache)).toEqual([]);
});

it("each lock file is up to date with its manifest, and names no registry", () => {
  for (const folder of [ROOT, ...readdirSync(MANIFESTS).map((name) => join(MANIFESTS, name))]) {
    const read = (file) => JSON.parse(readFileSync(join(folder, file), "utf8"));
    const [manifest, { packages }] = [read("package.json"), read("package-lock.json")];

    expect(packages[""].dependencies, folder).toEqual(manifest.dependencies);
    expect(
      Object.values(packages).flatMap(({ resolved }) => resolved ?? []),
      folder,
    ).toEqual([]);
  }
});
