import { flagOf, optionFor } from "../input/options.js";
import type { CompileError } from "../model/compiler.js";
import { badInput, NeedsOption, type SingletonGenError } from "../model/errors.js";
import { type PlannedFile, textOf } from "../model/plan.js";
import type { Spec } from "../model/spec.js";
import type { OptionKey } from "../model/values.js";
import { shownPath } from "../project/paths.js";
import { strings } from "../text/data.js";
import { quote } from "../text/wording.js";
import { wordsIn } from "./users-text.js";

const MAX_MESSAGE_LINES = 4;
const MAX_LINE_LENGTH = 400;
/** An error's line must show at least this part of a value's words. */
const ENOUGH = 0.5;

interface Suspect {
  key: OptionKey;
  text: string;
}

const WAYS_OUT: Partial<Record<OptionKey, string>> = {
  of: "Say how to make it, with --create",
  close: "Name a method that it has, with --close",
  wrap: "Leave that member out, with --only",
};

/** A compiler's error, as the fault of the flag whose words its line and message share most. */
export function blame(error: CompileError, file: PlannedFile, spec: Spec): SingletonGenError {
  const code = textOf(file).split("\n")[error.line - 1]?.trim() ?? "";
  const suspect = likeliest(spec, new Set(wordsIn(`${code} ${error.message}`)));
  const subject = suspect
    ? `${suspect.key === "wrap" ? "wrap" : flagOf(optionFor(suspect.key))} ${quote(suspect.text)} gives code that`
    : "the code";
  const words = error.message.split("\n").slice(0, MAX_MESSAGE_LINES);
  const checked = /^unreported exception ([\w.$]+)/.exec(error.message)?.[1];
  const wayOut =
    checked && spec.variant.options.includes("throws")
      ? `Add --throws ${checked}`
      : (suspect && !(suspect.key === "of" ? spec.create : spec.closesByCode) && WAYS_OUT[suspect.key]) || "Correct it";
  const fault = badInput(
    [
      `${subject} does not compile, in ${shownPath(spec.cwd, file.path)}:`,
      ...[code, ...words].map((line) => `  ${shortened(line)}`),
    ].join("\n"),
    `${wayOut}; or pass --no-compile, to write the files all the same.`,
    suspect?.key,
  );
  return checked ? new NeedsOption(fault, "throws", checked) : fault;
}

function shortened(line: string): string {
  return line.length > MAX_LINE_LENGTH
    ? `${line.slice(0, MAX_LINE_LENGTH / 2)}…${line.slice(-MAX_LINE_LENGTH / 2)}`
    : line;
}

function likeliest(spec: Spec, seen: Set<string>): Suspect | undefined {
  const { source, variant } = spec;
  const given: Partial<Record<OptionKey, readonly (string | undefined)[]>> = {
    create: [spec.create],
    close: [spec.close],
    methods: spec.methods,
    of: [spec.of],
    params: spec.params.map(({ name, type }) => `${name}:${type}`),
    state: spec.state.map(({ name, type }) => `${name}:${type}`),
    keyType: [spec.keyType],
    throws: spec.throws,
  };
  const scored = Object.entries(given).flatMap(([key, texts]) =>
    strings(texts).flatMap((text) =>
      // A type's package or module stands in an import, and one line shows only one of several statements.
      (key === "of" ? [text.replace(/^[^<]*[#.]/, "")] : text.split(/[;\n]/)).map((part) => {
        const words = new Set(wordsIn(part).filter((word) => !/^(const|let|var|export|return|instance)$/.test(word)));
        const shared = [...words].filter((word) => seen.has(word)).length;
        return { key: key as OptionKey, text, share: shared / (words.size || 1), shared };
      }),
    ),
  );
  const weight = ({ share, shared }: (typeof scored)[number]) => share * share * Math.sqrt(shared);
  const [best] = scored.filter(({ share }) => share >= ENOUGH).sort((a, b) => weight(b) - weight(a));
  return best ?? (source ? { key: variant.wraps ? "wrap" : "implements", text: source.shown } : scored[0]);
}
