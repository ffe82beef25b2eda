import { join } from "node:path";
import type { Disk } from "../../../model/disk.js";
import { capitalized } from "../../../text/case.js";
import type { Android } from "../build.js";
import { catalogEntry } from "./dependencies.js";
import { blocks, outerBlocks, variableIn } from "./script.js";

const NO_FLAVOUR = /^(main|test|androidTest|debug|release|benchmark)|(Debug|Release|Test|Main)$/;

export function androidIn(code: string, variables: string, catalog: Record<string, unknown>): Android {
  const written = /\bminSdk(?:Version)?\b(?:\s*\{\s*version\s*=\s*release)?[ =(]*([\w.]+)/.exec(code)?.[1] ?? "";
  const name = written.replace(/(\.(get|toInt|toInteger))+$/, "");
  const value = /^\d+$/.test(name)
    ? name
    : (catalogEntry(catalog, "versions", name.replace(/^libs\.versions\./, "")) ??
      (name && variableIn(variables, name.split(".").at(-1) ?? "")));
  return {
    minSdk: Number(value) || undefined,
    desugars: /[cC]oreLibraryDesugaringEnabled[ =(]*true/.test(code),
  };
}

/** Android's `test` only gathers a task for each variant, and takes no filter. This is the first debug variant's. */
export function androidTestTask(code: string, root: string, disk: Disk): { task: string; isGuess: boolean } {
  const quoted = (text: string) => Array.from(text.matchAll(/["'](\w+)["']/g), ([, word = ""]) => word);
  const flavours = blocks(code, String.raw`\bproductFlavors`)
    .map((body) => body.replace(/(\(["']\w+["']\))(?!\s*\{)/g, "$1 {}").replaceAll(";", "\n"))
    .flatMap(outerBlocks)
    .map(({ head, body }) => ({
      name: quoted(head)[0] ?? /^(?:val )?(\w+)(?![\w.(])/.exec(head)?.[1] ?? "",
      dimension: quoted(/\b(?:set)?[dD]imension\b.*/.exec(body)?.[0] ?? "")[0],
    }))
    .filter(({ name }) => !/^(all|configureEach)$/.test(name));
  const dimensions = (code.match(/\bflavorDimensions\b.*/g) ?? []).flatMap(quoted);
  const written =
    dimensions.length > 1
      ? dimensions.flatMap((wanted) => flavours.find(({ dimension }) => dimension === wanted) ?? [])
      : flavours.slice(0, 1);
  // Where a loop makes the flavours, their folders may tell.
  const isGuess = /\bproductFlavors\b/.test(code) && (written.length === 0 || written.some(({ name }) => name === ""));
  const onDisk = disk.list(join(root, "src")).folders.filter((name) => !NO_FLAVOUR.test(name));
  const names = isGuess ? onDisk.slice(0, 1) : written.map(({ name }) => name);
  return { task: `test${names.map(capitalized).join("")}DebugUnitTest`, isGuess };
}
