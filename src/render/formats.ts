import type { Shape } from "../model/shape.js";
import type { Spec } from "../model/spec.js";

// Templates lean on each other: a test on its class, both on their partials. So each older format keeps its whole
// set, in templates/format-<n>/, and a team's templates of that format are completed from it.

export const CURRENT_FORMAT = 2;

/** The line that `eject` puts above a template. A template without one is of format 1. */
export const MARKER = `{{!-- singleton-gen template format ${CURRENT_FORMAT} --}}\n`;

export function markedFormat(source: string): number | undefined {
  const [, format] = /\{\{!(?:--)?\s*singleton-gen template format (\d+)/.exec(source) ?? [];
  return format === undefined ? undefined : Number(format);
}

/** These mean the same in every format, so replacing them holds nothing back. */
export const IN_EVERY_FORMAT = /\/partials\/description$/;

const CLASS = "interface implements methods";
const ONE_INSTANCE = `${CLASS} guard serializable state`;

/** The shape options that each variant's templates of format 1 know. Whatever is not here is refused. */
const FORMAT_1_OPTIONS: Record<string, string> = {
  eager: ONE_INSTANCE,
  lazy: `${ONE_INSTANCE} locking`,
  holder: ONE_INSTANCE,
  enum: CLASS,
  async: `${CLASS} guard`,
  configured: `${CLASS} params guard`,
  multiton: `${CLASS} keyType guard`,
  scoped: `${CLASS} guard`,
  registry: CLASS,
  factory: "implements methods products reflective",
  di: "implements methods framework",
  wrap: "interface accessor only",
};

/** An adapter's constructor arguments are asked for by the source, as other parameters are by a flag. */
export function withNeedsOf({ adapterParams = [] }: Shape, spec: Spec): Spec {
  if (adapterParams.length === 0) return spec;
  const wayOut = "pass --accessor with one that takes no arguments";
  return {
    ...spec,
    asked: [...spec.asked, { key: "params", flag: "constructor for the accessor's arguments", wayOut }],
  };
}

/** The first option asked for that format 1 would drop. */
export function unknownToFormat1({ asked, variant }: Spec): Spec["asked"][number] | undefined {
  const known = FORMAT_1_OPTIONS[variant.id]?.split(" ") ?? [];
  return asked.find(({ key }) => !known.includes(key));
}

/** The values that format 2 has gained and that a spec depends on. A copy that was ejected before them would drop it. */
export function laterValuesOf({ closesByCode, close, variant }: Spec): { value: string; what: string }[] {
  return [
    ...(closesByCode ? [{ value: "closeBody", what: "--close with code" }] : []),
    ...(close !== undefined && variant.id === "scoped" ? [{ value: "removes", what: "scoped --close" }] : []),
  ];
}
