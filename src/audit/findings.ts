import { type AuditSource, type Finding, RULES, type SourceAudit } from "../model/finding.js";
import type { FindingReport } from "../model/public-types.js";
import { linesOf } from "./source-text.js";

/** A finding as the command prints it. */
export interface Located extends FindingReport {
  harm: string;
  advice: string;
}

/** Audits a text. Each finding is there once, in the order of the source, unless a comment silences it. */
export function auditText(audit: AuditSource, text: string, file: Parameters<AuditSource>[1]): SourceAudit {
  const { singletons, findings } = audit(text, file);
  if (findings.length === 0) return { singletons, findings };
  const { lineAt, textOf } = linesOf(text);
  const isSilenced = ({ rule, at, related = [] }: Finding) =>
    [at, ...related].some(({ start }) => {
      let above = lineAt(start) - 1;
      while (/^\s*@[\w.:]+(\(.*\))?\s*$/.test(textOf(above))) above--;
      const rules = /(?:\/\/|\*).*singleton-gen-ignore\b(.*)/.exec(textOf(above))?.[1];
      return rules?.split(/[^\w-]+/).includes(rule);
    });
  const distinct = new Map<string, Finding>();
  for (const finding of findings) {
    const key = `${finding.rule} ${finding.at.start}`;
    // The same fault is seen from each caller, and one of them may know a fix.
    if (!Array.isArray(distinct.get(key)?.fix) && (!distinct.has(key) || Array.isArray(finding.fix)))
      distinct.set(key, finding);
  }
  const kept = [...distinct.values()].filter((finding) => !isSilenced(finding));
  return { singletons, findings: kept.sort((a, b) => a.at.start - b.at.start) };
}

export function locate(findings: Finding[], text: string, path: string): Located[] {
  if (findings.length === 0) return [];
  const { lineAt } = linesOf(text);
  return findings.map(({ rule, severity = RULES[rule].severity, at, harm, remedy, fix }) => {
    const advice = typeof fix === "string" ? `${remedy} --fix leaves it, because ${fix}.` : remedy;
    const message = `${harm} ${advice}`;
    return { path, line: lineAt(at.start), rule, severity, message, fixable: Array.isArray(fix), harm, advice };
  });
}
