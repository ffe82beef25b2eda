import type { Report } from "../audit/audit-file.js";
import type { Severity } from "../model/public-types.js";
import type { Values } from "../model/values.js";
import type { TreeAudit } from "../run/audit-tree.js";
import { forThisShell, shellWord } from "../text/shell.js";
import { counted, listed } from "../text/wording.js";
import { isTerminal, type Paint, type Tint, wrapped } from "./terminal.js";

const TINTS: Record<Severity, Tint> = { error: "red", warning: "yellow", note: "cyan" };
/** A longer name does not widen the column for all the others. */
const MAX_NAME_WIDTH = 40;

/** Lines are left whole for logs and `grep`. */
const screenWidth = () => (isTerminal("stdout") ? process.stdout.columns || 80 : Infinity);

export function auditLines(audit: TreeAudit, report: Report, flags: Values, paint: Paint): string[] {
  const width = screenWidth();
  const prose = (text: string, indent = "  ") => wrapped(text, indent, width);
  const findings = report.findings.map(({ path, line, severity, rule, harm, advice, fixable }) => {
    const gap = `${path}:${line}: ${severity} ${rule}`.length > width ? "\n  " : " ";
    return [
      `${path}:${line}:${gap}${paint(TINTS[severity], severity)} ${rule}`,
      prose(`  ${harm}`),
      prose(`  ${advice}${fixable ? " --fix does this." : ""}`),
    ];
  });
  if (flags.quiet) return findings.flat();

  const widest = (key: "name" | "variant") =>
    report.singletons.reduce((most, each) => Math.max(most, each[key].length), 0);
  const [names, variants] = [Math.min(widest("name"), MAX_NAME_WIDTH), widest("variant")];
  const fixed = flags.fix ? audit.findings.filter(({ fixable }) => fixable) : [];
  const sections = [
    rows(
      report.singletons.map(({ variant, name, path, line }) => [
        `  ${variant.padEnd(variants)}  ${name.padEnd(names)}`,
        `${path}:${line}`,
      ]),
      (place) => paint("dim", place),
    ),
    rows(fixed.map(({ path, line, rule }) => [`  fixed  ${path}:${line}`, rule])).map((row) =>
      row.replace("fixed", paint("green", "fixed")),
    ),
    ...findings,
    audit.skipped.map(({ path, reason }) =>
      prose(`  skipped  ${path}, because ${reason}`, "    ").replace("skipped", paint("dim", "skipped")),
    ),
    [prose(auditSummary(audit, report), ""), ...nextSteps(report)],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, at) => (at > 0 ? ["", ...lines] : lines));
}

/** Two columns; or, where one row would not fit, two lines for each, so that no path is cut. */
function rows(pairs: [string, string][], tint = (text: string) => text): string[] {
  const fits = pairs.every(([left, right]) => `${left}  ${right}`.length <= screenWidth());
  return pairs.map(([left, right]) => (fits ? `${left}  ${tint(right)}` : `${left.trimEnd()}\n    ${tint(right)}`));
}

export function auditSummary({ files }: TreeAudit, { singletons, findings }: Report): string {
  if (files === 0) return "Found no Java, Kotlin, TypeScript or JavaScript file to audit.";
  const counts = Object.keys(TINTS).flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  return `${counted(singletons.length, "singleton")} in ${counted(files, "file")}: ${listed(counts, "and") || "no findings"}.`;
}

function nextSteps({ singletons, findings }: Report): string[] {
  const fixable = findings.filter((finding) => finding.fixable).length;
  const faulty = new Set(findings.map(({ path }) => path));
  // `wrap` reads no Kotlin.
  const rigid = singletons.find(({ lacksSeam, path }) => lacksSeam && !faulty.has(path) && !path.endsWith(".kt"));
  return [
    ...(fixable > 0 ? [`--fix puts ${fixable} right, and --diff shows how.`] : []),
    ...(rigid
      ? [
          `${rigid.name} is sound, but no test can replace it. For that:`,
          `  ${forThisShell(`singleton-gen wrap ${shellWord(rigid.path)}`)}`,
        ]
      : []),
  ];
}
