import { lstatSync, readFileSync, statSync } from "node:fs";
import { badSource, firstLine, SingletonGenError, systemCode } from "../model/errors.js";
import type { AuditSource, SourceAudit } from "../model/finding.js";
import type { SingletonReport } from "../model/public-types.js";
import { auditText, type Located, locate } from "./findings.js";
import { repair } from "./fixes.js";
import { isGenerated } from "./generated.js";
import { linesOf, readingsOf, type SourceText } from "./source-text.js";
import { type SourceFile, whyUnreadable } from "./walk.js";

const MAX_MEBIBYTES = 2;

export interface Report {
  singletons: (SingletonReport & { lacksSeam: boolean })[];
  findings: Located[];
}

export interface FileAudit extends Report {
  /** What the fixes would make of the file. */
  fixed?: { before: Buffer; after: Buffer; report: Report };
}

const isScript = (path: string) => !/\.(java|kt)$/.test(path);

function bytesOf(path: string): Buffer {
  if (statSync(path).size > MAX_MEBIBYTES * 1024 * 1024)
    throw badSource(`it is larger than the limit of ${MAX_MEBIBYTES} MiB`, "");
  return readFileSync(path);
}

/** Loads the readers of the languages that the files are in. The function gives a file's audit, or why there is none. */
export async function loadAuditor(
  files: SourceFile[],
  plansFixes: boolean,
): Promise<(file: SourceFile, shown: string) => FileAudit | string> {
  const paths = files.map(({ path }) => path);
  const jvmPaths = paths.filter((path) => !isScript(path));
  const scripts =
    paths.some(isScript) && (await (await import("../languages/typescript/audit/index.js")).loadScriptAudit());
  const jvm = jvmPaths.length > 0 && (await (await import("./jvm.js")).loadJvm(jvmPaths, referredText));
  return (file, shown) => {
    const audit = isScript(file.path) ? scripts : jvm;
    try {
      return audit ? auditFile(audit, file, shown, plansFixes) : "its language is unknown";
    } catch (error) {
      if (error instanceof SingletonGenError) return firstLine(error);
      if (error instanceof RangeError) return "it is nested too deeply";
      return systemCode(error) ? whyUnreadable(error) : `of a fault in singleton-gen (${firstLine(error)})`;
    }
  };
}

/** A type's file, which is not reached through a link. */
function referredText(path: string): string {
  return lstatSync(path).isFile() ? (readingsOf(bytesOf(path))[0]?.text ?? "") : "";
}

function auditFile(audit: AuditSource, file: SourceFile, shown: string, plansFixes: boolean): FileAudit {
  const before = bytesOf(file.path);
  const readings = readingsOf(before);
  if (!file.wantsGenerated && isGenerated(readings[0]?.text ?? "", isScript(file.path)))
    return { singletons: [], findings: [] };

  const { source, found } = firstReadable(readings, (text) => auditText(audit, text, file));
  const again = (text: string) => auditText(audit, text, { ...file, named: true });
  const repaired = (text: string, { findings }: SourceAudit) =>
    repair(text, findings, (edited) => again(edited).findings);
  const { text, judged } = repaired(source.text, found);
  const report = reportOf({ ...found, findings: judged }, source.text, shown);
  if (text === source.text || !plansFixes) return report;
  const left = again(text);
  const findings = repaired(text, left).judged;
  return {
    ...report,
    fixed: { before, after: source.bytesOf(text), report: reportOf({ ...left, findings }, text, shown) },
  };
}

function firstReadable(readings: SourceText[], audit: (text: string) => SourceAudit) {
  let failure: unknown;
  for (const source of readings) {
    try {
      return { source, found: audit(source.text) };
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

function reportOf({ singletons, findings }: SourceAudit, text: string, path: string): Report {
  const lines = singletons.length > 0 ? linesOf(text) : undefined;
  return {
    singletons: singletons
      .map(({ at, name, variant, lacksSeam }) => ({
        path,
        line: lines?.lineAt(at.start) ?? 1,
        name,
        variant,
        lacksSeam,
      }))
      .sort((a, b) => a.line - b.line),
    findings: locate(findings, text, path),
  };
}
