import { basename } from "node:path";
import type { Disk } from "../model/disk.js";
import { commonest } from "../text/data.js";
import { withUnixLineEnds } from "../text/decode.js";

const LEADING_COMMENTS = /^(?:\s*(?:\/\*[\s\S]*?\*\/|\/\/.*))+/;
const ONE_COMMENT = /\/\*[\s\S]*?\*\/|(?:\/\/.*\n[ \t]*)*\/\/.*/g;
const LEGAL = /copyright|©|\(c\)|licen[sc]e|spdx-|all rights reserved|proprietary|confidential/i;
const YEARS = /\b(19|20)\d\d(\s*[-–,]\s*(19|20)\d\d)*\b/g;

/**
 * The licence comment that more than half of the files start with, exactly as they have it, with the line ends that
 * follow it. Their years may differ; the latest is taken. A file that has none counts half, as a module's index may.
 */
export function sharedHeader(files: readonly string[], encoding: string | undefined, disk: Disk): string | undefined {
  const headers = files.flatMap((file) => headerOf(file, disk.text(file, encoding) ?? "") ?? []);
  const withoutYears = (header: string) => header.trim().replace(YEARS, "");
  const usual = commonest(headers.map(withoutYears));
  const alike = headers.filter((header) => withoutYears(header) === usual);
  if (alike.length * 2 <= (headers.length + files.length) / 2) return undefined;
  const lastYear = (header: string) => Number(header.match(YEARS)?.at(0)?.slice(-4) ?? 0);
  return alike.sort((a, b) => lastYear(b) - lastYear(a))[0];
}

function headerOf(file: string, source: string): string | undefined {
  const text = withUnixLineEnds(source.slice(0, 8000)).replace(/^#!.*\n/, "");
  const comments = Array.from((LEADING_COMMENTS.exec(text)?.[0] ?? "").matchAll(ONE_COMMENT));
  const legal = comments.find(([comment]) => LEGAL.test(comment));
  if (!legal) return undefined;
  // A notice may be ruled off by comments of its own, with no blank line between.
  const touching = /^(?:\n(?:\/\*(?!\*\s)[\s\S]*?\*\/))*(\n*)/;
  const [rest = "", gap = ""] = touching.exec(text.slice(legal.index + legal[0].length)) ?? [];
  const header = legal[0] + rest.trimEnd();
  const isAboutOneFile =
    header.includes(basename(file)) ||
    (/^\/\*\*/.test(header) &&
      /^\s*(export|public|class|@)/.test(text.slice(legal.index + header.length)) &&
      gap.length < 2);
  return isAboutOneFile ? undefined : `${header}${gap.length === 1 ? "\n" : "\n\n"}`;
}
