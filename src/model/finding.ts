import type { Edit, Span } from "../text/edits.js";
import type { Rule, Severity, SingletonReport } from "./public-types.js";

export interface Finding {
  rule: Rule;
  /** Where this case weighs less than its rule. */
  severity?: Severity | undefined;
  at: Span;
  /** The other places above which an ignore comment counts. */
  related?: Span[];
  /** What can go wrong, in one sentence. */
  harm: string;
  remedy: string;
  /** The fix; or, as text, why none is certain. Nothing for a rule that has none. */
  fix?: Edit[] | string | undefined;
}

export interface Singleton extends Pick<SingletonReport, "name" | "variant"> {
  at: Span;
  /** A class whose instance no test can replace. */
  lacksSeam: boolean;
}

export interface SourceAudit {
  singletons: Singleton[];
  findings: Finding[];
}

/** Audits one file's text. It throws a `bad-source` error, which gives the reason, for a file that it cannot read. */
export type AuditSource = (text: string, file: { path: string; named: boolean }) => SourceAudit;

export const RULES: Record<Rule, { severity: Severity; summary: string }> = {
  "missing-volatile": { severity: "error", summary: "Double-checked locking on a field that is not volatile" },
  "missing-second-check": { severity: "error", summary: "No check under the lock, or one of a stale copy" },
  "published-early": { severity: "error", summary: "The instance is shared before it is filled in" },
  "unsynchronized-lazy": { severity: "warning", summary: "Check, then build, with no lock" },
  "check-then-put": { severity: "warning", summary: "Check, then put, on a map of instances" },
  "await-race": { severity: "warning", summary: "Check, await, then assign" },
  "kept-rejection": { severity: "warning", summary: "A cached promise is kept when it rejects" },
  "missing-read-resolve": { severity: "note", summary: "Deserializing makes a second instance" },
  "open-constructor": { severity: "note", summary: "Anyone can call the constructor" },
  "ignored-arguments": { severity: "note", summary: "Only the first call's arguments are used" },
};
