import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { loadAuditor, type Report } from "../audit/audit-file.js";
import type { Located } from "../audit/findings.js";
import { findSources } from "../audit/walk.js";
import { badInput, SingletonGenError } from "../model/errors.js";
import type { AuditResult, Severity } from "../model/public-types.js";
import { commit } from "../output/commit.js";
import { type Change, compare } from "../output/compare.js";
import { workingFolder } from "../project/input-files.js";
import { shownPath } from "../project/paths.js";
import { isRecord } from "../text/data.js";
import { decode } from "../text/decode.js";
import { didYouMean, quote } from "../text/wording.js";

const SEVERITIES: Severity[] = ["error", "warning", "note"];
/** How long the event loop may be kept from signals and from the caller's other work. */
const TURN_MILLISECONDS = 100;

export interface TreeAudit extends Report {
  files: number;
  skipped: AuditResult["skipped"];
  /** What fixing writes, and how the tree stands afterwards. */
  changes: Change[];
  afterFixing: Report;
}

/** Reads the tree and works out the fixes. It writes nothing. */
export async function auditTree(
  paths: readonly string[],
  cwd: string,
  { plansFixes = false, onProgress = (_done: number, _total: number) => {} },
): Promise<TreeAudit> {
  const sources = findSources(paths, cwd);
  const skipped = sources.skipped.map(({ path, reason }) => ({ path: shownPath(cwd, path), reason }));
  const auditFile = await loadAuditor(sources.files, plansFixes);
  const [now, later, changes] = [[] as Report[], [] as Report[], [] as Change[]];
  let turnEnds = Date.now() + TURN_MILLISECONDS;
  for (const [done, file] of sources.files.entries()) {
    const shown = shownPath(cwd, file.path);
    const audit = auditFile(file, shown);
    if (typeof audit === "string") skipped.push({ path: shown, reason: audit });
    else {
      const { fixed, ...report } = audit;
      now.push(report);
      later.push(fixed?.report ?? report);
      if (fixed) changes.push(...changeOf(file.path, fixed, cwd));
    }
    if (Date.now() > turnEnds) {
      onProgress(done + 1, sources.files.length);
      await setImmediate();
      turnEnds = Date.now() + TURN_MILLISECONDS;
    }
  }
  const merged = (reports: Report[]) => ({
    singletons: reports.flatMap(({ singletons }) => singletons),
    findings: reports.flatMap(({ findings }) => findings),
  });
  return { ...merged(now), files: now.length, skipped, changes, afterFixing: merged(later) };
}

function changeOf(path: string, { before, after }: { before: Buffer; after: Buffer }, cwd: string): Change[] {
  const root = dirname(realpathSync.native(path));
  const changes = compare([{ path, root, role: "source", content: after, text: decode(after) }], cwd, "overwrite");
  if (changes.every((change) => change.before?.bytes.equals(before))) return changes;
  throw changedMeanwhile(shownPath(cwd, path));
}

function changedMeanwhile(shown: string): SingletonGenError {
  return new SingletonGenError("io", `${shown} changed while it was audited, so nothing was written.\nRun again.`);
}

/** Writes the fixes: all of them, or none. A long audit leaves time to edit a file, so each is looked at again. */
export function commitFixes({ changes }: TreeAudit, cwd: string, isCancelled?: () => boolean): Promise<void> {
  for (const { file, before, shown } of changes) {
    const [current] = compare([file], cwd, "overwrite");
    if (!before || !current?.before?.bytes.equals(before.bytes)) throw changedMeanwhile(shown);
  }
  return commit(changes, isCancelled);
}

export function failing(findings: Located[], failOn: Severity | "never"): Located[] {
  return findings.filter(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn as Severity));
}

export function resultOf(audit: TreeAudit, isFixed: boolean, failOn: Severity | "never"): AuditResult {
  const { singletons, findings } = isFixed ? audit.afterFixing : audit;
  const reported = ({ harm: _harm, advice: _advice, ...finding }: Located) => finding;
  return {
    ok: failing(findings, failOn).length === 0,
    singletons: singletons.map(({ lacksSeam: _lacksSeam, ...singleton }) => singleton),
    findings: findings.map(reported),
    skipped: audit.skipped,
    ...(isFixed && { fixed: audit.findings.filter(({ fixable }) => fixable).map(reported) }),
  };
}

/** The library's `audit`, whose arguments may be anything. */
export async function auditForLibrary(given: unknown, options: unknown): Promise<AuditResult> {
  const paths = [given].flat();
  if (!paths.every((path): path is string => typeof path === "string" && path !== "" && !path.includes("\0")))
    throw badInput(`the paths cannot be ${quote(given)}.`, "Give a list of files and folders.");
  const wayOut = "Give an object with cwd, a folder's path, and fix, true or false.";
  if (!isRecord(options)) throw badInput(`the options cannot be ${quote(options)}.`, wayOut);
  const { cwd: folder = ".", fix = false, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    throw badInput(`unknown option ${quote(unknown)}.${didYouMean(unknown, ["cwd", "fix"])}`, wayOut);
  if (typeof folder !== "string") throw badInput(`"cwd" cannot be ${quote(folder)}.`, wayOut);
  if (typeof fix !== "boolean") throw badInput(`"fix" cannot be ${quote(fix)}.`, wayOut);

  const cwd = workingFolder(".", folder);
  const audit = await auditTree(paths, cwd, { plansFixes: fix });
  if (fix) await commitFixes(audit, cwd);
  return resultOf(audit, fix, "error");
}
