import { resolve } from "node:path";
import type { Disk } from "../model/disk.js";
import { badInput } from "../model/errors.js";
import type { Language, Spec } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { readInput } from "../project/input-files.js";
import { withUnixLineEnds } from "../text/decode.js";
import { asPattern, quote } from "../text/wording.js";

const MAX_SNIPPET_BYTES = 1024 * 1024;

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
/** `end`, `$client.end`, or `dispatcher().executorService().shutdown()`. */
const PATH = String.raw`^(${NAME})((?:\(\))?\??\.${NAME})*(\(\))?$`;

/** The values, with the text of `--create-from` as their `create`. */
export async function withSnippetRead(values: Values, cwd: string, disk: Disk): Promise<Values> {
  const { createFrom: shown, ...others } = values;
  if (shown === undefined) return values;
  if (values.create !== undefined)
    throw badInput(
      "--create-from cannot go with --create, because each gives the code.",
      "Leave one of them out.",
      "createFrom",
    );
  if (shown === "-")
    throw badInput(
      '"createFrom" cannot be "-" here, because standard input is not free.',
      'Name a file, or give the code as "create".',
      "createFrom",
    );
  const bytes = readInput(resolve(cwd, shown), shown, MAX_SNIPPET_BYTES);
  const { decodeOrGuess } = await import("../text/guess-encoding.js");
  return { ...others, create: decodeOrGuess(bytes, { shown, encoding: values.encoding, notes: disk.notes }) };
}

/** A snippet as the readers take it. Docs are often copied with the fence around their code. */
export function snippetOf(text: string | undefined): string | undefined {
  return (
    text &&
    withUnixLineEnds(text)
      .replace(/\u00a0/g, " ")
      .trim()
      .replace(/^```.*\n([\s\S]*)\n```$/, "$1")
  );
}

/** Tells a method's name from closing code. A path of several members becomes code. */
export function closingOf(
  close: Values["close"],
  values: Values,
  language: Language,
): Pick<Spec, "close" | "closesByCode"> {
  if (typeof close !== "string") return { close: close ? "close" : undefined, closesByCode: false };
  const name = close.replace(/\(\)$/, "").replace(/^\[(.*)\]$/, "$1");
  const [path, first = "", more] = new RegExp(PATH, "u").exec(close) ?? [];
  if ((path && !more) || language.symbolKeys?.includes(name)) return { close: name, closesByCode: false };

  const refuse = (cause: string, wayOut: string) => badInput(`--close ${quote(close)} ${cause}.`, wayOut, "close");
  const alone = 'Give the name alone, as in "--close shutdown".';
  if (values.of === undefined && values.create === undefined) throw refuse("is not a method's name", alone);
  if (values.framework && values.framework !== "none")
    throw refuse("is code, and a container calls only a method", alone);
  const imports = values.create?.match(/\bimport\b[^;]*?(?:\bfrom\b|[;\n])|.*\brequire\(/g) ?? [];
  const isImported = imports.some((line) => new RegExp(String.raw`(?<![\w$])${asPattern(first)}(?![\w$.])`).test(line));
  const isMember = path && first !== "instance" && !/^\p{Lu}/u.test(first) && !isImported;
  return { close: path ? `${isMember ? "instance." : ""}${name}()` : snippetOf(close), closesByCode: true };
}
