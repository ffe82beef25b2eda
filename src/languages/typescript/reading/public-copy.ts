import { orNothing } from "../../../model/errors.js";
import type { SourceChoice } from "../../../model/spec.js";
import { textOf } from "../syntax.js";
import type { Found, Modules } from "./modules.js";

/**
 * Packages ship their declarations several times over, once for each module system. Where the user named a copy that
 * an import would not reach, this gives the one that it would.
 */
export function publicCopyOf(source: SourceChoice, modules: Modules, folder: string): SourceChoice {
  if (!modules.packageOf(source.path)) return source;
  const module = modules.read(source.path, source.shown);
  const [name = ""] = source.type ? source.type.split("<") : module.exports.keys();
  const named = modules.find(module, name.trim());
  const written = ({ module, nodes }: Found) => nodes.map((node) => textOf(node, module.text)).join();
  const copies = (modules.packageAround(source.path, folder)?.entries ?? [])
    .flatMap(({ file }) => orNothing(() => modules.exported(modules.read(file), name.trim())) ?? [])
    .filter((copy) => named && written(copy) === written(named));
  const [copy] = copies;
  return !copy || copies.some((each) => each.module === named?.module) ? source : { ...source, path: copy.module.path };
}
