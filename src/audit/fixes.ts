import { orNothing } from "../model/errors.js";
import type { Finding } from "../model/finding.js";
import { withEdits } from "../text/edits.js";

/** A fix may bring another finding to light, as a reordering does a race. This many are followed up. */
const MAX_FOLLOW_UPS = 2;
/** Each fix is checked by auditing the file again, so a file with hundreds takes several runs. */
const MAX_FIXES = 50;

export interface Repair {
  text: string;
  /** The findings that were given, with their fixes withdrawn where those did not hold. */
  judged: Finding[];
}

type Audit = (text: string) => Finding[];

/** A finding, and where it stands in the text as edited so far. */
interface Tracked {
  finding: Finding;
  at: number;
}

/** Makes every fix after which the file still parses, the finding is gone, and no new one is left. */
export function repair(text: string, findings: Finding[], audit: Audit): Repair {
  let now = { text, findings };
  let open: Tracked[] = findings.map((finding) => ({ finding, at: finding.at.start }));
  const withdrawn = new Map<Finding, string>();
  for (const [count, original] of findings.filter(({ fix }) => Array.isArray(fix)).entries()) {
    const { at } = open.find(({ finding }) => finding === original) ?? {};
    const current = now.findings.find((finding) => finding.rule === original.rule && finding.at.start === at);
    // An earlier fix has put this right too.
    if (!current) continue;
    const done = count < MAX_FIXES ? attempt(now.text, now.findings, current, audit, MAX_FOLLOW_UPS) : undefined;
    if (done) {
      now = done;
      open = open.map((each) => ({ ...each, at: done.moved(each.at) }));
    } else
      withdrawn.set(
        original,
        count < MAX_FIXES ? "the edit would leave another fault behind" : "it makes only so many in one run",
      );
  }
  return {
    text: now.text,
    judged: findings.map((finding) => ({ ...finding, fix: withdrawn.get(finding) ?? finding.fix })),
  };
}

interface Attempt {
  text: string;
  findings: Finding[];
  moved(offset: number): number;
}

function attempt(
  text: string,
  findings: Finding[],
  fixing: Finding,
  audit: Audit,
  followUps: number,
): Attempt | undefined {
  const edits = fixing.fix;
  if (!Array.isArray(edits)) return undefined;
  const edited = withEdits(text, edits);
  const after = orNothing(() => audit(edited));
  if (!after) return undefined;
  const moved = (offset: number) =>
    edits.reduce((sum, edit) => sum + (edit.end <= offset ? edit.text.length - (edit.end - edit.start) : 0), offset);
  const others = findings.filter((finding) => finding !== fixing);
  const count = (all: Finding[], { rule }: Finding) => all.filter((each) => each.rule === rule).length;
  const isKnown = ({ rule, at }: Finding) =>
    others.some((other) => other.rule === rule && moved(other.at.start) === at.start);
  const fresh = after.find((finding) => !isKnown(finding) && count(after, finding) > count(others, finding));
  if (!fresh) return { text: edited, findings: after, moved };
  const known = after.filter((finding) => finding === fresh || isKnown(finding));
  const next =
    followUps > 0 && fresh.rule !== fixing.rule ? attempt(edited, known, fresh, audit, followUps - 1) : undefined;
  return next && { ...next, moved: (offset) => next.moved(moved(offset)) };
}

/** Edits at one place keep their order. */
