import * as v from "valibot";
import { badInput, type SingletonGenError } from "../model/errors.js";
import type { Values } from "../model/values.js";
import { loose } from "../text/case.js";
import { isRecord } from "../text/data.js";
import { encodingNamed } from "../text/decode.js";
import { didYouMean, listed, quote } from "../text/wording.js";
import { allowedIn, flagOf, OPTIONS, type Option, type Place } from "./options.js";

const text = v.pipe(v.union([v.string(), v.number()]), v.transform(String), v.trim());
const truth = (words: string[], meaning: boolean) =>
  v.pipe(
    text,
    v.toLowerCase(),
    v.picklist(words),
    v.transform(() => meaning),
  );
const onOrOff = v.union([
  v.boolean(),
  truth(["true", "yes", "on", "1"], true),
  truth(["false", "no", "off", "0"], false),
]);

// YAML reads the unquoted item `- url: string` as a map of one key.
const pair = v.pipe(
  v.custom<Record<string, unknown>>(isRecord),
  v.transform(Object.entries),
  v.strictTuple([v.tuple([v.string(), v.string()])]),
  v.transform(([[name, type]]) => `${name}: ${type}`),
);

const KINDS = {
  text: { schema: text, expected: "text" },
  switch: { schema: onOrOff, expected: "true or false" },
  "switch-or-text": { schema: v.union([onOrOff, text]), expected: "true, false or a name" },
  list: {
    schema: v.union([
      v.array(v.union([text, pair])),
      v.pipe(
        text,
        v.transform((item) => [item]),
      ),
    ]),
    expected: "a list of texts",
  },
};

/** Empty, meant for a shell to expand, or with a control character. */
const NO_PATH = /^$|^~[/\\]|[^ -\uffff]/;

const SPELLINGS = new Map<string, { option: Option; negated: boolean }>();
for (const option of OPTIONS) {
  for (const spelling of [option.key, option.flag ?? option.key]) {
    SPELLINGS.set(loose(spelling), { option, negated: false });
  }
  if (option.onByDefault || option.canBeOff) SPELLINGS.set(`no${option.key}`, { option, negated: true });
}

/** Checks flags, a spec or a config against the option table. A fault, with its key as written, goes to `report` or is thrown. */
export function readValues(
  raw: Record<string, unknown>,
  place: Place,
  report = (fault: SingletonGenError): void => {
    throw fault;
  },
): Values {
  const values: Record<string, unknown> = {};
  for (const [written, value] of Object.entries(raw)) {
    const refuse = (cause: string, wayOut: string) => report(badInput(cause, wayOut, written));
    const { option, negated } = SPELLINGS.get(loose(written)) ?? {};
    if (!option) {
      const keys = OPTIONS.filter((known) => allowedIn(known, place)).map((known) => known.key);
      refuse(
        `unknown key ${quote(written)}.${didYouMean(written.trim(), keys)}`,
        'The keys are the flags of "singleton-gen --help", in camelCase.',
      );
      continue;
    }
    if (value === undefined || value === null) continue;
    const label = place === "flag" ? flagOf(option) : `"${option.key}"`;
    const { schema, expected } = KINDS[negated || (option.canBeOff && value === false) ? "switch" : option.kind];
    const { success, output } = v.safeParse(schema, value);
    if (!allowedIn(option, place)) {
      refuse(
        `${label} cannot stand in a ${place === "config" ? "config file" : "spec"}.`,
        option.only === "spec" ? "Put it in a spec." : `Pass ${flagOf(option)} on the command line.`,
      );
    } else if (option.key in values) {
      refuse(`${label} is given twice.`, "Keep one of the two.");
    } else if (!success) {
      const isListWithOddItem = option.kind === "list" && Array.isArray(value);
      refuse(
        `${label} ${isListWithOddItem ? "has an item that is no text" : `cannot be ${quote(value)}`}.`,
        `Give ${expected}.`,
      );
    } else if (option.path && [output].flat().some((path) => NO_PATH.test(String(path)))) {
      refuse(
        `${label} cannot be ${quote(value)}.`,
        `Give the path of a ${option.path}, with forward slashes and no "~".`,
      );
    } else if (option.path && place !== "flag") {
      // A file that was written on Windows works elsewhere too.
      const forward = (path: unknown) => String(path).replaceAll("\\", "/");
      values[option.key] = Array.isArray(output) ? output.map(forward) : forward(output);
    } else if (option.key === "encoding" && !encodingNamed(String(output))) {
      refuse(`${label} cannot be ${quote(output)}.`, "Give a name such as windows-1251, gbk, shift_jis or euc-kr.");
    } else if (option.choices) {
      const names = option.choices.map((choice) => choice.value);
      const typed = loose(String(output));
      const choice = option.choices.find(({ value, aliases }) => loose(value) === typed || aliases?.includes(typed));
      if (choice) values[option.key] = choice.value;
      else if (option.declined && Object.hasOwn(option.declined, typed))
        refuse(`${label} ${typed} would add nothing, since one line does it there.`, `${option.declined[typed]}.`);
      else refuse(`${label} cannot be ${quote(output)}.${didYouMean(typed, names)}`, `Use ${listed(names, "or")}.`);
    } else if (!(option.canBeOff && negated && !output)) {
      values[option.key] = negated ? !output : output;
    }
  }
  return values;
}
