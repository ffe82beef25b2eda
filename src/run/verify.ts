import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { ioError, SingletonGenError } from "../model/errors.js";
import type { Plan, PlannedFile, UsersText } from "../model/plan.js";
import type { CheckReader, Complaint } from "../model/step.js";
import { commit } from "../output/commit.js";
import { type Change, compare } from "../output/compare.js";
import { shownPath } from "../project/paths.js";
import { decode } from "../text/decode.js";
import { encode } from "../text/encode.js";
import { listed } from "../text/wording.js";
import { type Command, isKept } from "./next-steps.js";
import { isUsersOwn } from "./users-text.js";

/** A suppression can itself be too long, or be moved by a formatter, so the checks run until nothing changes. */
const MAX_ROUNDS = 5;
const MAX_COMPLAINTS_SHOWN = 20;

export interface Outcome {
  /** How the command failed, as in "ended with exit code 1". Nothing when it passed. */
  failure: string | undefined;
  stdout: string;
  stderr: string;
}

export interface Shell {
  /** Runs a command line. The output of one that is `heard` is shown as it comes, and that of the others is not. */
  run(line: string, folder: string, how: { heard: boolean; isBaseline?: boolean }): Promise<Outcome>;
  show(outcome: Outcome): void;
}

interface NewFile {
  file: PlannedFile;
  usersText: UsersText;
  /** The rules that it has suppressions for, and those for which one did not help. */
  suppressed: Set<string>;
  hopeless: Set<string>;
}

/** Runs the project's fixers, checks and tests on the new files, and suppresses what is left in our own lines. */
export class Verification {
  readonly notes: string[] = [];
  private readonly commands: readonly Command[];
  private readonly shell: Shell;
  private readonly cwd: string;
  /** By the path that was planned, and by the real one, which some tools report. */
  private readonly files = new Map<string, NewFile>();
  private readonly before = new Map<Command, { failed: boolean; complaints: Complaint[] }>();

  constructor({ specs }: Pick<Plan, "specs">, changes: Change[], commands: Command[], shell: Shell, cwd: string) {
    this.commands = commands;
    this.shell = shell;
    this.cwd = cwd;
    const texts = new Map(specs.flatMap(({ files, usersText }) => files.map((file) => [file, usersText])));
    for (const { file, target } of changes.filter((change) => !isKept(change))) {
      const usersText = texts.get(file) ?? { statements: [], signatures: [] };
      const entry: NewFile = { file, usersText, suppressed: new Set(), hopeless: new Set() };
      this.files.set(file.path, entry).set(target, entry);
    }
  }

  /** Call it before the files are written: what the checks say now is not ours. */
  async takeBaseline(): Promise<void> {
    for (const command of this.of("check").filter(({ step }) => !step.reader?.isPerFile)) {
      const { outcome, complaints } = await this.ask(command, true);
      this.before.set(command, { failed: outcome.failure !== undefined, complaints });
    }
  }

  /** Throws unless the project's tools accept the files. */
  async run(): Promise<void> {
    const left = await this.settle();
    const suppressions = [...new Set(this.files.values())]
      .filter(({ suppressed }) => suppressed.size > 0)
      .map(({ file, suppressed }) => `${listed([...suppressed], "and")} in ${shownPath(this.cwd, file.path)}`);
    if (suppressions.length > 0) this.notes.push(`Suppressed ${suppressions.join("; ")}.`);
    if (left.length > 0) throw this.objections(left);
    if (this.of("test").length === 0) this.notes.push("There is no test to run.");
    for (const command of this.of("test")) {
      const { failure } = await this.shell.run(command.line, command.step.folder, { heard: true });
      if (failure) throw failed(command, failure);
    }
  }

  private of(kind: Command["step"]["kind"]): Command[] {
    return this.commands.filter(({ step }) => step.kind === kind);
  }

  /** Returns the complaints that no fixer or suppression could remove. */
  private async settle(): Promise<Complaint[]> {
    for (let round = 1; ; round++) {
      for (const command of this.of("format")) await this.format(command);
      const left: Complaint[] = [];
      let hasChanged = false;
      for (const command of this.of("check")) {
        const found = await this.check(command);
        left.push(...found);
        const { reader } = command.step;
        if (reader && round < MAX_ROUNDS && (await this.suppress(found, reader, command))) hasChanged = true;
        // A later check may not get past what this one objects to.
        else if (found.length > 0) break;
      }
      if (!hasChanged) return left;
    }
  }

  private async format(command: Command): Promise<void> {
    const isChecked = this.of("check").some(({ step }) => step.id === command.step.id);
    const { failure } = await this.shell.run(command.line, command.step.folder, { heard: !isChecked });
    if (failure && !isChecked) throw failed(command, failure);
  }

  private async ask({ step: { reader, folder }, line }: Command, isBaseline = false) {
    const outcome = await this.shell.run([line, reader?.flags ?? []].flat().join(" "), folder, {
      heard: false,
      isBaseline,
    });
    return { outcome, complaints: reader?.complaints(outcome) ?? [] };
  }

  /** The complaints that are ours: all in the new files, and those elsewhere that were not there before. */
  private async check(command: Command): Promise<Complaint[]> {
    const { outcome, complaints } = await this.ask(command);
    const before = this.before.get(command);
    if (outcome.failure && complaints.length === 0) {
      const output = outcome.stdout + outcome.stderr;
      const namesOurs = [...this.files.keys()].some((path) => output.includes(basename(path)));
      if (command.step.reader || !before?.failed || namesOurs) {
        this.shell.show(outcome);
        throw failed(command, outcome.failure + (before?.failed ? ", as it did before the files were written" : ""));
      }
      const note = `"${command.line}" failed before too, and names none of the new files.`;
      if (!this.notes.includes(note)) this.notes.push(note);
    }
    const keyOf = ({ path, rule, message }: Complaint) => [path, rule, message].join("\0");
    const old = before?.complaints.map(keyOf) ?? [];
    return complaints.filter((complaint) => {
      const at = this.files.has(complaint.path) ? -1 : old.indexOf(keyOf(complaint));
      if (at >= 0) old.splice(at, 1);
      return at < 0;
    });
  }

  /** Whether any file has gained a suppression. One that the tool does not honour is taken back. */
  private async suppress(found: Complaint[], reader: CheckReader, command: Command): Promise<boolean> {
    const edits: { entry: NewFile; text: string; edited: string; wanted: Complaint[] }[] = [];
    const within = (entry: NewFile, all: Complaint[]) => all.filter(({ path }) => this.files.get(path) === entry);
    for (const entry of new Set(found.flatMap(({ path }) => this.files.get(path) ?? []))) {
      const text = this.read(entry.file);
      const wanted = within(entry, found).filter(
        (each) => !entry.hopeless.has(each.rule) && !isUsersOwn(each, text, entry.usersText),
      );
      const edited = wanted.length > 0 ? await reader.suppress?.(text, wanted) : undefined;
      if (edited !== undefined && edited !== text) edits.push({ entry, text, edited, wanted });
    }
    if (edits.length === 0) return false;

    for (const { entry, edited } of edits) await this.write(entry.file, edited);
    const { complaints: after } = await this.ask(command);
    for (const { entry, text, wanted } of edits) {
      const count = (rule: string, all: Complaint[]) => within(entry, all).filter((each) => each.rule === rule).length;
      const rules = [...new Set(wanted.map(({ rule }) => rule))];
      const stubborn = rules.filter((rule) => count(rule, after) >= count(rule, found));
      for (const rule of stubborn) entry.hopeless.add(rule);
      const helped = wanted.filter(({ rule }) => !stubborn.includes(rule));
      for (const { rule } of helped) entry.suppressed.add(rule);
      if (stubborn.length > 0)
        await this.write(entry.file, (helped.length > 0 && (await reader.suppress?.(text, helped))) || text);
    }
    return true;
  }

  private read({ path, encoding }: PlannedFile): string {
    try {
      return decode(readFileSync(path), encoding);
    } catch (error) {
      throw ioError("read", shownPath(this.cwd, path), error);
    }
  }

  private write(file: PlannedFile, text: string): Promise<void> {
    const content = encode(text, file.encoding);
    return commit(compare([{ ...file, shared: undefined, content }], this.cwd, "overwrite"));
  }

  private objections(complaints: Complaint[]): SingletonGenError {
    const lines = complaints.slice(0, MAX_COMPLAINTS_SHOWN).map((complaint) => {
      const { path, line, rule, message } = complaint;
      const entry = this.files.get(path);
      const isUsers = entry && isUsersOwn(complaint, this.read(entry.file), entry.usersText);
      const place = `${shownPath(this.cwd, entry?.file.path ?? path)}:${line}`;
      return `  ${place}: ${rule}: ${message.split("\n")[0]}${isUsers ? " (in your own code)" : ""}`;
    });
    const more = complaints.length - lines.length;
    return new SingletonGenError(
      "verify",
      [
        "the project's checks do not accept the new files:",
        ...lines,
        ...(more > 0 ? [`  and ${more} more`] : []),
        "The files were written, and stay. No fixer or suppression could settle these: correct them by hand.",
      ].join("\n"),
    );
  }
}

function failed({ step, line }: Command, failure: string): SingletonGenError {
  return new SingletonGenError(
    "verify",
    `the ${step.kind} command ${failure}: ${line}\nThe files were written, and stay. Its output is above.`,
  );
}
