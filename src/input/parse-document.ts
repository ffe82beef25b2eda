import { decodeUnicode, withUnixLineEnds } from "../text/decode.js";
import type { Decoding } from "../text/guess-encoding.js";
import { type Document, documentFault } from "./document.js";

/** Reads JSON (with comments and trailing commas) or YAML, going by the name and else by the content. */
export async function parseDocument(bytes: Buffer, decoding: Decoding): Promise<Document> {
  const name = decoding.shown;
  const text = withUnixLineEnds(
    decodeUnicode(bytes) ?? (await import("../text/guess-encoding.js")).decodeOrGuess(bytes, decoding),
  );
  if (text.includes("\0")) throw documentFault(name, undefined, "this is not a text file", "Give JSON or YAML.");
  const asYaml = async () => (await import("./yaml.js")).parseYaml(name, text);
  if (/\.ya?ml$/i.test(name)) return asYaml();
  const { parseJson } = await import("./json.js");
  if (/\.json[c5]?$/i.test(name) || /^\s*(\/[/*]|(\[\s*)?\{\s*["/}]|\[\s*[[/\]])/.test(text))
    return parseJson(name, text);
  return asYaml();
}
