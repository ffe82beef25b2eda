import { readFileSync } from "node:fs";
import type { Report } from "../audit/audit-file.js";
import type { Located } from "../audit/findings.js";
import { sarifOf } from "../audit/sarif.js";
import { badInput } from "../model/errors.js";
import type { Severity } from "../model/public-types.js";
import type { Values } from "../model/values.js";
import { installedPath } from "../project/installation.js";
import { auditTree, commitFixes, failing, resultOf, type TreeAudit } from "../run/audit-tree.js";
import { counted, listed, shellWord } from "../text/wording.js";
import { whileWriting } from "./interrupt.js";
import { diffOf, tintDiff } from "./report.js";
import { isTerminal, type Paint, paintFor, type Tint, wrapped, write, writeLines } from "./terminal.js";

const EXIT_FINDINGS = 4;
const TINTS: Record<Severity, Tint> = { error: "red", warning: "yellow", note: "cyan" };
/** A run that is over sooner shows no progress. */
const PATIENCE_MILLISECONDS = 500;

export async function runAudit(paths: string[], flags: Values, cwd: string): Promise<void> {
  const rival = flags.sarif && (flags.json ? "--json" : flags.diff && "--diff");
  if (rival)
    throw badInput(`--sarif cannot go with ${rival}, because both print to standard output.`, "Leave one of them out.");
  if (paths.includes("")) throw badInput("a path is empty.", 'Leave it out, or give "." for this folder.');
  const { failOn = "error" } = flags;
  const fixes = flags.fix === true && !flags.diff;

  const audit = await withProgress(flags, (onProgress) =>
    auditTree(paths, cwd, { plansFixes: flags.fix || flags.diff, onProgress }),
  );
  if (fixes) await whileWriting((isCancelled) => commitFixes(audit, cwd, isCancelled));
  const result = resultOf(audit, fixes, failOn);
  const report = fixes ? audit.afterFixing : audit;
  const diff = flags.diff ? (await Promise.all(audit.changes.map(diffOf))).join("") : undefined;

  if (flags.sarif) {
    const { version } = JSON.parse(readFileSync(installedPath("package.json"), "utf8"));
    write("stdout", `${JSON.stringify(sarifOf(result, cwd, version), null, 2)}\n`);
  } else if (flags.json) {
    const count = failing(report.findings, failOn).length;
    const error = result.ok
      ? undefined
      : { code: "findings", message: `${counted(count, "finding")} at or above "${failOn}".` };
    write("stdout", `${JSON.stringify({ ...result, diff, error })}\n`);
  } else if (diff !== undefined) {
    write("stdout", tintDiff(diff, await paintFor("stdout")));
    if (!flags.quiet) writeLines("stderr", [summaryOf(audit, report), "A dry run: nothing was written."]);
  } else {
    writeLines("stdout", linesOf(audit, report, flags, await paintFor("stdout")));
  }
  if (!result.ok) process.exitCode = EXIT_FINDINGS;
}

async function withProgress<T>(
  flags: Values,
  run: (show: (done: number, total: number) => void) => Promise<T>,
): Promise<T> {
  const from = Date.now() + PATIENCE_MILLISECONDS;
  let shown = "";
  try {
    return await run((done, total) => {
      if (flags.quiet || Date.now() < from || !isTerminal("stderr")) return;
      shown = `Auditing: ${done} of ${total} files`;
      write("stderr", `${shown}\r`);
    });
  } finally {
    if (shown) write("stderr", `${" ".repeat(shown.length)}\r`);
  }
}

function linesOf(audit: TreeAudit, report: Report, flags: Values, paint: Paint): string[] {
  const prose = (text: string) =>
    isTerminal("stdout") ? wrapped(`  ${text}`, "  ", process.stdout.columns || 80) : `  ${text}`;
  const findings = report.findings.map(({ path, line, severity, rule, harm, advice, fixable }) => [
    `${path}:${line}: ${paint(TINTS[severity], severity)} ${rule}`,
    prose(harm),
    prose(`${advice}${fixable ? " --fix does this." : ""}`),
  ]);
  if (flags.quiet) return findings.flat();

  const width = (key: "name" | "variant") =>
    report.singletons.reduce((widest, each) => Math.max(widest, each[key].length), 0);
  const [names, variants] = [Math.min(width("name"), 40), width("variant")];
  const fixed = flags.fix ? audit.findings.filter(({ fixable }) => fixable) : [];
  const sections = [
    report.singletons.map(
      ({ variant, name, path, line }) =>
        `  ${variant.padEnd(variants)}  ${name.padEnd(names)}  ${paint("dim", `${path}:${line}`)}`,
    ),
    fixed.map(({ path, line, rule }) => `  ${paint("green", "fixed")}  ${path}:${line}  ${rule}`),
    ...findings,
    audit.skipped.map(({ path, reason }) => `  ${paint("dim", "skipped")}  ${path}, because ${reason}`),
    [summaryOf(audit, report), ...nextSteps(report)],
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, at) => (at > 0 ? ["", ...lines] : lines));
}

function summaryOf({ files }: TreeAudit, { singletons, findings }: Report): string {
  const counts = Object.keys(TINTS).flatMap((severity) => {
    const { length } = findings.filter((finding: Located) => finding.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  return `${counted(singletons.length, "singleton")} in ${counted(files, "file")}: ${listed(counts, "and") || "no findings"}.`;
}

function nextSteps({ singletons, findings }: Report): string[] {
  const fixable = findings.filter((finding) => finding.fixable).length;
  const faulty = new Set(findings.map(({ path }) => path));
  const rigid = singletons.find(({ lacksSeam, path }) => lacksSeam && !faulty.has(path));
  return [
    ...(fixable > 0 ? [`--fix puts ${fixable} right, and --diff shows how.`] : []),
    ...(rigid
      ? [`${rigid.name} is sound, but no test can replace it. For that: singleton-gen wrap ${shellWord(rigid.path)}`]
      : []),
  ];
}
