import { sarifOf } from "../audit/sarif.js";
import { badInput } from "../model/errors.js";
import type { Values } from "../model/values.js";
import { installedVersion } from "../project/installation.js";
import { auditTree, commitFixes, failing, resultOf } from "../run/audit-tree.js";
import { counted } from "../text/wording.js";
import { auditLines, auditSummary } from "./audit-report.js";
import { whileWriting } from "./interrupt.js";
import { diffOf, tintDiff, withProgress } from "./report.js";
import { paintFor, write, writeLines } from "./terminal.js";

const EXIT_FINDINGS = 4;
/** A run that is over sooner shows no progress. */
const PATIENCE_MILLISECONDS = 500;

export async function runAudit(paths: string[], flags: Values, cwd: string): Promise<void> {
  const rival = flags.sarif && (flags.json ? "--json" : flags.diff && "--diff");
  if (rival)
    throw badInput(`--sarif cannot go with ${rival}, because both print to standard output.`, "Leave one of them out.");
  if (paths.includes("")) throw badInput("a path is empty.", 'Leave it out, or give "." for this folder.');
  const { failOn = "error" } = flags;
  const fixes = flags.fix === true && !flags.diff;

  const from = Date.now() + PATIENCE_MILLISECONDS;
  const audit = await withProgress({ quiet: flags.quiet }, (show) =>
    auditTree(paths, cwd, {
      plansFixes: flags.fix || flags.diff,
      onProgress(done, total) {
        if (Date.now() >= from) show(`Auditing: ${done} of ${total} files`);
      },
    }),
  );
  if (fixes) await whileWriting((isCancelled) => commitFixes(audit, cwd, isCancelled));
  const result = resultOf(audit, fixes, failOn);
  const report = fixes ? audit.afterFixing : audit;
  const diff = flags.diff ? (await Promise.all(audit.changes.map(diffOf))).join("") : undefined;

  if (flags.sarif) {
    const version = installedVersion();
    write("stdout", `${JSON.stringify(sarifOf(result, cwd, version), null, 2)}\n`);
  } else if (flags.json) {
    const count = failing(report.findings, failOn).length;
    const error = result.ok
      ? undefined
      : { code: "findings", message: `${counted(count, "finding")} at or above "${failOn}".` };
    write("stdout", `${JSON.stringify({ ...result, diff, error })}\n`);
  } else if (diff !== undefined) {
    write("stdout", tintDiff(diff, paintFor("stdout")));
    if (!flags.quiet) writeLines("stderr", [auditSummary(audit, report), "A dry run: nothing was written."]);
  } else {
    writeLines("stdout", auditLines(audit, report, flags, paintFor("stdout")));
  }
  if (!result.ok) process.exitCode = EXIT_FINDINGS;
}
