import { badInput, type SingletonGenError } from "../../model/errors.js";
import type { Spec } from "../../model/spec.js";
import { didYouMean, listed, quote } from "../../text/wording.js";
import { Notes } from "./notes.js";

// What `wrap` does alike in every language: narrowing, and saying what it left out.

const MOST_MEMBERS = 30;

export interface LeftOut {
  member: string;
  /** Of one member, and calling it "it". */
  reason: string;
}

/** One line for each reason. */
export function leftOutNotes(leftOut: LeftOut[]): string[] {
  const notes = new Notes();
  for (const { member, reason } of leftOut) {
    const ofEach = reason
      .replace(/\bits\b/, "each one's")
      .replace(/^it\b/, "each")
      .replace(/\bit( on)?$/, "them$1");
    notes.about(member, (members, isMany) => `Left out ${members}: ${isMany ? ofEach : reason}.`);
  }
  return [...notes];
}

const nameIn = (member: string) => member.replace(/\(.*/s, "").trim();

/** Whether the user's words mean a member: its name alone, or one overload as in `send(String, int)`. */
export function means(written: string, member: string): boolean {
  const [wanted, label] = [written, member].map((text) => text.replace(/\s/g, ""));
  return wanted === label || wanted === nameIn(member) || wanted === `${label}()`;
}

/** The members that `--only` keeps, with the names that it could have picked and the notes on the others. */
export function narrowed<T>(
  members: T[],
  labelOf: (member: T) => string,
  leftOut: LeftOut[],
  owner: string,
  { only }: Spec,
): { kept: T[]; offered: string[]; notes: string[] } {
  const labels = members.map(labelOf);
  const offered = [...new Set(labels.map(nameIn))];
  if (only.length === 0) {
    const advice = `${owner} has ${members.length} members. To keep just those that callers need, repeat --only <method>; on a terminal, --only alone gives a checklist.`;
    return {
      kept: members,
      offered,
      notes: [...leftOutNotes(leftOut), ...(members.length > MOST_MEMBERS ? [advice] : [])],
    };
  }
  for (const written of only.filter((each) => !labels.some((label) => means(each, label)))) {
    const left = leftOut.find(({ member }) => means(written, member) || nameIn(member) === written);
    if (left) throw badInput(`--only ${quote(written)} cannot be wrapped: ${left.reason}.`, "Leave it out.", "only");
    const overloads = labels.filter((label) => nameIn(label) === nameIn(written));
    const unread = leftOut.filter(({ member }) => member.startsWith("what "));
    throw badInput(
      `--only ${quote(written)} is no member of ${owner}.${overloads.length > 0 ? "" : didYouMean(written, offered)}`,
      [`Use ${some(overloads.length > 0 ? overloads : offered)}.`, ...leftOutNotes(unread)].join("\n"),
      "only",
    );
  }
  // An overload that was asked for by name, and cannot be had, is still worth a word.
  const missed = leftOut.filter(({ member }) => only.includes(nameIn(member)));
  const kept = members.filter((member) => only.some((written) => means(written, labelOf(member))));
  return { kept, offered, notes: leftOutNotes(missed) };
}

function some(names: string[]): string {
  return listed(names.length > 10 ? [...names.slice(0, 10), "another"] : names, "or");
}

export function noSuchAccessor(accessor: string, owner: string, candidates: string[]): SingletonGenError {
  const names = [...new Set(candidates)];
  return badInput(
    `--accessor ${quote(accessor)} is nothing in ${owner} that hands out an instance.${didYouMean(accessor, names)}`,
    names.length > 0 ? `Use ${some(names)}.` : "Leave it out.",
    "accessor",
  );
}

export function argumentsNote(accessor: string): string {
  return `The adapter's constructor takes the arguments of ${accessor}, and passes them on each call: check that the same ones give the same instance.`;
}
