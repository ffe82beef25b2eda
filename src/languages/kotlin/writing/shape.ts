import type { Shape, TypedField } from "../../../model/shape.js";
import type { Spec } from "../../../model/spec.js";
import { own, reference, withoutMarks } from "../../../text/marks.js";
import { isExactLiteral } from "../../jvm/members.js";
import { inputNames } from "../../shared/held.js";
import { fakeName, sampleNotes } from "../../shared/members.js";
import type { KotlinDescription, KotlinHeld, KotlinInput } from "../description.js";
import { identity } from "../types.js";
import { code } from "./code.js";
import { masked } from "./masked.js";
import { membersOf } from "./members.js";
import { harmlessValue, samplesOf } from "./values.js";

const NO_SAMPLE = "";
const BODY = " ".repeat(8);

export interface KotlinShape extends Shape {
  /** What a linter would object to in `--create`, quoted for `@Suppress`. */
  createExcuses?: string | undefined;
  namesInternal?: boolean;
  /** A reference to the extension function that closes the instance. */
  closer?: string | undefined;
}

export function kotlinShape(description: KotlinDescription, spec: Spec): KotlinShape {
  const { contract, held, key, namesInternal } = description;
  const fake = fakeName(spec, undefined);
  const { members, defaults, probe } = membersOf(description, fake);
  const params = description.params.map((input) => fieldOf(input, description.params));
  const [first = "", second = ""] =
    identity(key.type) === "kotlin.String" ? spec.language.stringKeys : samplesOf(key.type, key.constants);
  const body = held && createBody(held, spec);
  const bare = withoutMarks(body ?? "");
  const unused = inputNames(spec).filter((name) => !bare.split(/[^\w\x80-\uffff]+/).includes(name));
  const hasNumber = /(?<![\w.])(?![012][LfF]?\b(?!\.\d))\d/.test(masked(bare));
  const isMade = held === undefined;

  return {
    contract: contract && { ...contract, type: code(contract.type), erased: code({ ...contract.type, args: [] }) },
    held: held && {
      type: code(held.type),
      erased: code({ ...held.type, args: [] }),
      body: [body ?? ""],
      expression: body?.includes("\n") || body?.includes("//") ? undefined : body,
      closeBody: held.closing,
      closers: held.closers,
      unused,
    },
    closer: held?.closer && reference(held.closer.pkg, held.closer.name),
    createExcuses: [unused.length > 0 && '"UNUSED_PARAMETER"', hasNumber && '"MagicNumber"'].filter(Boolean).join(", "),
    members,
    defaults,
    probe: probe && { ...probe, args: probe.args.replace(`${fake}.`, `${own(fake)}.`) },
    params,
    state: [],
    key: {
      type: code(key.type),
      first: second && first,
      second,
      isLiteral: isExactLiteral(first),
      overrides: key.getter !== undefined,
    },
    inheritedTypes: [],
    namesInternal,
    notes: description.notes,
    testNotes: [
      ...(description.held?.isSealed
        ? [
            `${description.held.type.name} is sealed, so the test cannot make a stand-in for it: name a subclass in standIn<…>().`,
          ]
        : []),
      ...(!second ? ["The test has no two keys of this type, and is skipped until you give it some, at its top."] : []),
      ...(isMade
        ? sampleNotes(
            params.filter(({ argument }) => !argument),
            NO_SAMPLE,
          )
        : []),
    ],
  };
}

function fieldOf({ name, type, constants, getter }: KotlinInput, all: KotlinInput[]): TypedField {
  const definite = { ...type, nullable: false };
  const [sample = harmlessValue(definite) ?? NO_SAMPLE] = samplesOf(type, constants);
  const isOnly =
    all.filter((other) => identity({ ...other.type, nullable: false }) === identity(definite)).length === 1;
  return {
    name,
    type: code(type),
    token: code(definite),
    getter: getter ?? "",
    setter: "",
    overrides: getter !== undefined,
    sample,
    testValue: sample || "standIn()",
    isLiteral: isExactLiteral(sample),
    // An activity that a singleton kept would never be freed.
    argument:
      identity(definite) === "android.content.Context"
        ? `${name}${type.nullable ? "?" : ""}.applicationContext`
        : undefined,
    qualifier: isOnly ? undefined : name,
  };
}

/** What follows the `=` of `create`. Where it has several lines, it starts with a line end. */
function createBody({ type, create }: KotlinHeld, spec: Spec): string {
  if (!create) return `${code({ ...type, args: [] })}(${inputNames(spec).join(", ")})`;
  const lines = isOneStatement(create) ? create : ["run {", ...create.map((line) => `    ${line}`), "}"];
  return lines.length > 1 ? lines.map((line) => `\n${BODY}${line}`).join("") : lines.join("");
}

function isOneStatement([first = "", ...rest]: string[]): boolean {
  return !/^\/[/*]/.test(first) && rest.every((line) => /^($|[\s)}\]])/.test(line));
}
