import { reference } from "../../../text/marks.js";
import { type Fragment, type KotlinType, type Named, spelled } from "../types.js";

function marked({ pkg, name, onDemand = [] }: Named): string {
  return reference(pkg, name, ...onDemand);
}

/** A type, with its names marked for the last pass to import. */
export function code(type: KotlinType): string {
  return spelled(type, marked);
}

export function fragmentsCode(fragments: readonly Fragment[]): string {
  return fragments.map((each) => (typeof each === "string" ? each : marked(each))).join("");
}

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replaceAll("$", "\\$");
}
