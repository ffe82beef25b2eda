import { join } from "node:path";
import type { Disk } from "../../model/disk.js";
import type { SourceKind } from "./build.js";
import { packagePartFault } from "./packages.js";

/**
 * The topmost package that holds a source. Of several trees, the group's, or else the fullest, which is a guess.
 * With no sources to go by, the build's group.
 */
export function basePackage(
  sourceRoot: string,
  group: string | undefined,
  kind: SourceKind,
  disk: Disk,
): { parts: string[]; isGuess: boolean } {
  const fromGroup = (group ?? "").split(".").filter(Boolean).map(asPackagePart);
  const count = (parts: string[]) => disk.sample(join(sourceRoot, ...parts), kind.file).length;
  const size = (tree: string) => count([tree]) + (tree === fromGroup[0] ? 0.5 : 0);
  const holdsSources = (parts: string[]) =>
    disk.list(join(sourceRoot, ...parts)).files.some((file) => kind.file.test(file));
  const packagesIn = (parts: string[]) =>
    holdsSources(parts) ? [] : disk.list(join(sourceRoot, ...parts)).folders.filter((name) => !packagePartFault(name));

  const trees = packagesIn([]);
  const isGuess = trees.length > 1;
  const parts = trees.sort((a, b) => size(b) - size(a)).slice(0, 1);
  for (let below = packagesIn(parts); below.length === 1; below = packagesIn(parts)) parts.push(...below);
  if (!isGuess && holdsSources(parts)) return { parts, isGuess };

  const groupIsThere = fromGroup.length > 0 && disk.isFolder(join(sourceRoot, ...fromGroup));
  const isGroupBetter = groupIsThere && (fromGroup.length > parts.length || fromGroup[0] !== parts[0]);
  const base = parts.length === 0 || isGroupBetter ? { parts: fromGroup, isGuess: false } : { parts, isGuess };

  // A package that holds no class is only a prefix, which a module may not export and no one looks in.
  while (base.parts.length > 0) {
    const below = packagesIn(base.parts)
      .map((name) => [...base.parts, name])
      .filter((each) => count(each) > 0)
      .sort((a, b) => count(b) - count(a));
    if (!below[0]) break;
    base.parts = below[0];
    base.isGuess ||= below.length > 1;
  }
  return base;
}

/** As the language specification suggests for domain names: `my-org` gives `my_org`, and `int` gives `int_`. */
function asPackagePart(word: string): string {
  const part = word.replace(/\W/g, "_").replace(/^\d/, "_$&");
  return packagePartFault(part) ? `${part}_` : part;
}
