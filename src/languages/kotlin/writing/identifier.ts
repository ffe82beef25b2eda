import { KEYWORDS } from "../project/sources.js";

/** In backticks, where it needs them. */
export function identifier(name: string): string {
  return KEYWORDS.has(name) || /^\d|[^\w\x80-\uffff]/.test(name) ? `\`${name}\`` : name;
}
