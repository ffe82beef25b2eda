import { withUnixLineEnds } from "../text/decode.js";
import type { Document } from "./document.js";
import { documentFault } from "./document.js";

/** Reads JSON (with comments and trailing commas) or YAML, going by the name and else by the content. */
export async function parseDocument(name: string, rawText: string): Promise<Document> {
  const text = withUnixLineEnds(rawText);
  if (text.includes("\0")) throw documentFault(name, undefined, "this is not a text file", "Give JSON or YAML.");
  const asYaml = async () => (await import("./yaml.js")).parseYaml(name, text);
  if (/\.ya?ml$/i.test(name)) return asYaml();
  const { parseJson } = await import("./json.js");
  if (/\.json[c5]?$/i.test(name) || /^\s*(\/[/*]|(\[\s*)?\{\s*["/}]|\[\s*[[/\]])/.test(text))
    return parseJson(name, text);
  return asYaml();
}
