// What a project publishes and builds, which the files that only tests use should stay out of.
import { join, resolve } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { loadGlobs } from "../../../project/globs.js";
import { shownPath } from "../../../project/paths.js";
import { strings } from "../../../text/data.js";
import { compiledBy } from "../runners/script.js";
import { commandsOf, scriptsOf } from "./scripts.js";
import { readTsconfig, takesIn } from "./tsconfig.js";

/** Something that should not happen to a file for tests. */
export interface Hazard {
  befalls(path: string): boolean;
  /** `fatal` fails the project's tests. */
  harm: "none" | "some" | "fatal";
  /** What to say where no place is free of it. */
  note?(shown: string): string;
}

export async function shippingHazards(root: string, disk: Disk): Promise<Hazard[]> {
  return [await publishing(root, disk), await building(root, disk)].filter((hazard) => hazard !== undefined);
}

/** A package that says nothing of its files publishes its tests too, so no place is better than another. */
async function publishing(root: string, disk: Disk): Promise<Hazard | undefined> {
  const { files, private: isPrivate } = disk.json(join(root, "package.json")) ?? {};
  const ignored = disk.text(join(root, ".npmignore"));
  if (isPrivate || (!files && ignored === undefined)) return undefined;
  // Both lists are read as a .gitignore is, but what "files" takes in starts at the top.
  const { default: ignore } = await import("ignore");
  const listed = strings(files).map((entry) => entry.replace(/^(!?)\.\//, "$1/").replace(/^(?![/!])/, "/"));
  const list = (lines: string | string[]) => ignore({ allowRelativePaths: true }).add(lines);
  const [taken, takenBack] = [
    listed.filter((each) => !each.startsWith("!")),
    listed.filter((each) => each.startsWith("!")),
  ];
  const [named, left] = [list(taken), list(files ? takenBack.map((each) => each.slice(1)) : (ignored ?? ""))];
  return {
    befalls: (path) => (!files || named.ignores(shownPath(root, path))) && !left.ignores(shownPath(root, path)),
    harm: "some",
    note: (shown) =>
      `npm would publish what is for tests: leave ${shown} out ${files ? 'of "files" in package.json' : "in .npmignore"}.`,
  };
}

async function building(root: string, disk: Disk): Promise<Hazard | undefined> {
  const isNest = disk.isFile(join(root, "nest-cli.json"));
  const commands = commandsOf("build", scriptsOf(disk.json(join(root, "package.json"))));
  const [named] = isNest ? ["tsconfig.build.json"] : commands.flatMap(({ words }) => compiledBy(words) ?? []);
  const file = named && disk.find([root], [named, join(named, "tsconfig.json")]);
  const config = file && { file: resolve(file), ...readTsconfig(file, disk, []) };
  if (!config || config.options.noEmit) return undefined;
  const matches = await disk.remember("globs", loadGlobs);
  return {
    befalls: (path) => takesIn(config, path, matches),
    harm: "some",
    note: (shown) =>
      `${isNest ? "nest build" : "The build"} would ship what is for tests: add ${shown} to "exclude" in ${shownPath(root, config.file)}.`,
  };
}
