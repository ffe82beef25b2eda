import { descendants, elements } from "../../xml.js";
import type { Analyser, Finding } from "../analyser.js";
import { pmd } from "./pmd.js";

const FAILURE = /CPD Failure: Found (\d+) lines of duplicated code at locations:((?:\n.* line \d+$)+)/gm;
const PLACE = /^\[\w+\]\s+(.+) line (\d+)$/gm;

export const cpd: Analyser = {
  runs: /^pmd:(aggregate-)?cpd-check$|^cpd[A-Z]/,
  maven: pmd.maven && { ...pmd.maven, goal: "pmd:cpd-check", skip: "-Dcpd.skip" },
  read(output, sources) {
    const copy = (path = "", line = 1, lines = 1): Finding => ({
      path: sources.locate(path),
      line,
      lastLine: line + lines - 1,
      rule: "CPD",
      message: "This code is also elsewhere.",
    });
    return [
      ...Array.from(output.matchAll(FAILURE)).flatMap(([, lines, places = ""]) =>
        Array.from(places.matchAll(PLACE), ([, path, line]) => copy(path, Number(line), Number(lines))),
      ),
      ...descendants(sources.reports(output, "pmd-cpd"), "duplication").flatMap((each) =>
        elements(each, "file").map(({ attributes: { path, line } }) =>
          copy(path ?? "", Number(line), Number(each.attributes.lines)),
        ),
      ),
    ];
  },
  suppressions({ line, lastLine = line }, outline) {
    const pair = (first: number, last: number) => ({
      ...outline.whole(first, last),
      above: "CPD-OFF",
      below: "CPD-ON",
    });
    // A copy starts and ends anywhere. The comments go between members, and above their Javadoc.
    const all = outline.declarations
      .filter(({ kind }) => kind === "member")
      .map(({ first, last }) => pair(outline.lines[first - 2]?.endsWith("*/") ? first - 1 : first, last));
    const touched = all.filter(({ first, last }) => first <= lastLine && last > line);
    // What is left on both sides of a gap can make a new copy.
    return [touched, all, pair(line, Math.min(lastLine, outline.topType?.last ?? lastLine))];
  },
};
