import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { ioError, SingletonGenError } from "../model/errors.js";
import type { Plan, PlannedFile, UsersText } from "../model/plan.js";
import type { CheckReader, Complaint, Limits, Obstacle, Pass } from "../model/step.js";
import { commit } from "../output/commit.js";
import { type Change, compare } from "../output/compare.js";
import { shownPath } from "../project/paths.js";
import { decode } from "../text/decode.js";
import { encode } from "../text/encode.js";
import { listed } from "../text/wording.js";
import { type Command, isKept } from "./next-steps.js";
import { isUsersOwn } from "./users-text.js";

/**
 * A suppression can itself be too long, and a build shows one tool's complaints at a time, so the checks run until
 * nothing changes. Each file adds a round, as javac may stop at the first one that has a warning.
 */
const MAX_ROUNDS = 20;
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
  /** The rules that it has suppressions for, and how often one for a rule did not help. */
  suppressed: Set<string>;
  failures: Map<string, number>;
}

/** What a check said, in as many runs as it took to get past what is not ours. */
interface Answer {
  /** Of the last run. */
  outcome: Outcome;
  isUnexplained: boolean;
  obstacle: Obstacle | undefined;
  complaints: Complaint[];
  passes: Pass[];
}

/** Runs the project's fixers, checks and tests on the new files, and suppresses what is left in our own lines. */
export class Verification {
  readonly notes: string[] = [];
  private readonly commands: readonly Command[];
  private readonly shell: Shell;
  private readonly cwd: string;
  /** By the path that was planned, and by the real one, which some tools report. */
  private readonly files = new Map<string, NewFile>();
  private readonly before = new Map<
    Command,
    { failed: boolean; isUnexplained: boolean; complaints: Complaint[]; passes: Pass[] }
  >();
  /** The latest answers, and the texts that they and the last formatting are about. A build is too slow to ask twice. */
  private readonly answers = new Map<Command, Answer & { texts: string }>();
  private formatted: string | undefined;

  constructor({ specs }: Pick<Plan, "specs">, changes: Change[], commands: Command[], shell: Shell, cwd: string) {
    this.commands = commands;
    this.shell = shell;
    this.cwd = cwd;
    const texts = new Map(specs.flatMap(({ files, usersText }) => files.map((file) => [file, usersText])));
    for (const { file, target } of changes.filter((change) => !isKept(change))) {
      const usersText = texts.get(file) ?? { statements: [], signatures: [] };
      const entry: NewFile = { file, usersText, suppressed: new Set(), failures: new Map() };
      this.files.set(file.path, entry).set(target, entry);
    }
  }

  /** Call it before the files are written: what the checks say now is not ours. */
  async takeBaseline(): Promise<void> {
    for (const command of this.of("check").filter(({ step }) => !step.reader?.isPerFile)) {
      const { outcome, isUnexplained, complaints, passes } = await this.ask(command, true);
      this.before.set(command, { failed: outcome.failure !== undefined, isUnexplained, complaints, passes });
    }
  }

  /** Throws unless the project's tools accept the files. */
  async run(): Promise<void> {
    const left = await this.settle();
    const suppressions = [...new Set(this.files.values())]
      .filter(({ suppressed }) => suppressed.size > 0)
      .map(({ file, suppressed }) => `${listed([...suppressed], "and")} in ${shownPath(this.cwd, file.path)}`);
    if (suppressions.length > 0) this.notes.push(`Suppressed ${suppressions.join("; ")}.`);
    const refused = left.filter(({ isWarning }) => !isWarning);
    if (refused.length > 0) throw this.objections(refused);
    if (left.length > 0) this.notes.push(["The checks pass, with warnings:", ...this.linesOf(left)].join("\n"));
    for (const [{ line }, { passes }] of this.answers) {
      if (passes.length > 0)
        this.notes.push(
          `"${line}" failed before too, over what is not ours. It went on with ${flagsOf(passes).join(" ")}.`,
        );
    }
    if (this.of("test").length === 0) this.notes.push("There is no test to run.");
    for (const command of this.of("test")) {
      const passes = [...this.answers].flatMap(([{ step }, { passes }]) => (step.id === command.step.id ? passes : []));
      const { failure } = await this.shell.run([command.line, ...flagsOf(passes)].join(" "), command.step.folder, {
        heard: true,
      });
      if (failure) throw failed(command, failure);
    }
  }

  private of(kind: Command["step"]["kind"]): Command[] {
    return this.commands.filter(({ step }) => step.kind === kind);
  }

  /** Returns the complaints that no fixer or suppression could remove. */
  private async settle(): Promise<Complaint[]> {
    for (let round = 1; ; round++) {
      await this.format();
      const left: Complaint[] = [];
      let hasChanged = false;
      for (const command of this.of("check")) {
        const found = await this.check(command);
        left.push(...found);
        const { reader } = command.step;
        if (reader && round < MAX_ROUNDS + this.files.size && (await this.suppress(found, reader, command)))
          hasChanged = true;
        // A later check may not get past what this one objects to.
        else if (found.some(({ isWarning }) => !isWarning)) break;
      }
      if (!hasChanged) return left;
    }
  }

  private async format(): Promise<void> {
    if (this.formatted === this.texts()) return;
    for (const command of this.of("format")) {
      const isChecked = this.of("check").some(({ step }) => step.id === command.step.id);
      const { failure } = await this.shell.run(command.line, command.step.folder, { heard: !isChecked });
      if (failure && !isChecked) throw failed(command, failure);
    }
    this.formatted = this.texts();
  }

  /** Runs a check. Where old complaints alone stop it, it runs again past them, since they may hide ours. */
  private async ask(command: Command, isBaseline = false): Promise<Answer> {
    const { reader, folder } = command.step;
    const passes = this.before.get(command)?.passes.filter(({ hides }) => !hides) ?? [];
    const complaints: Complaint[] = [];
    for (;;) {
      const line = [command.line, reader?.flags ?? [], flagsOf(passes)].flat().join(" ");
      const outcome = await this.shell.run(line, folder, { heard: false, isBaseline });
      const output = { ...outcome, passes: flagsOf(passes), isBaseline };
      const found = reader?.complaints(output) ?? [];
      complaints.push(...without(found, complaints, (each) => JSON.stringify(each)));
      const isUnexplained = outcome.failure !== undefined && found.length === 0 && !reader?.leavesOut?.(output);
      const obstacle = outcome.failure && !isUnexplained ? reader?.obstacle?.(output) : undefined;
      if (!obstacle?.pass || (!isBaseline && this.ours(command, complaints).length > 0))
        return { outcome, isUnexplained, obstacle, complaints, passes };
      passes.push(obstacle.pass);
    }
  }

  private async answer(command: Command): Promise<Answer> {
    const known = this.answers.get(command);
    if (known?.texts === this.texts()) return known;
    const answer = await this.ask(command);
    this.answers.set(command, { ...answer, texts: this.texts() });
    return answer;
  }

  /** All the complaints in the new files, and those elsewhere that were not there before. */
  private ours(command: Command, complaints: Complaint[]): Complaint[] {
    const isNew = ({ path }: Complaint) => this.files.has(path);
    const old = this.before.get(command)?.complaints.filter((each) => !isNew(each)) ?? [];
    const inFile = ({ path, rule, message }: Complaint) => [path, rule, message].join("\0");
    // One about a whole folder is pinned on any of its files, which may now be a new one.
    const inFolder = (each: Complaint) => inFile({ ...each, path: dirname(each.path) });
    return without(without(complaints, old, inFile), without(old, complaints, inFile), inFolder);
  }

  /** The complaints that are ours. */
  private async check(command: Command): Promise<Complaint[]> {
    const { outcome, isUnexplained, obstacle, complaints } = await this.answer(command);
    const before = this.before.get(command);
    if (outcome.failure && isUnexplained) {
      const output = outcome.stdout + outcome.stderr;
      const namesOurs = [...this.files.keys()].some((path) => output.includes(basename(path)));
      const isUnused = command.step.reader?.mayBeUnused && before?.isUnexplained;
      if (!isUnused && (command.step.reader || !before?.failed || namesOurs)) {
        this.shell.show(outcome);
        throw failed(command, outcome.failure + (before?.failed ? ", as it did before the files were written" : ""));
      }
      const note = `"${command.line}" failed before too, ${isUnused ? "over its settings, so it checked nothing" : "and names none of the new files"}.`;
      if (!this.notes.includes(note)) this.notes.push(note);
    }
    const ours = this.ours(command, complaints);
    if (obstacle && ours.length === 0) {
      this.shell.show(outcome);
      throw failed(
        command,
        `stops at ${obstacle.name}, as it did before the files were written, so the rest is unchecked`,
      );
    }
    const failsOnWarnings = outcome.failure && complaints.every(({ isWarning }) => isWarning);
    return failsOnWarnings ? ours.map((each) => ({ ...each, isWarning: false })) : ours;
  }

  /** Whether any file has gained a suppression. One that the tool does not honour gives way to the next form, or none. */
  private async suppress(found: Complaint[], reader: CheckReader, command: Command): Promise<boolean> {
    const within = (entry: NewFile, all: Complaint[]) => all.filter(({ path }) => this.files.get(path) === entry);
    const entries = new Set(found.flatMap(({ path }) => this.files.get(path) ?? []));
    const texts = Array.from(entries, (entry) => ({ entry, text: this.read(entry.file) }));
    const written = new Map<NewFile, string>();
    for (;;) {
      const tried: { entry: NewFile; rule: string }[] = [];
      for (const { entry, text } of texts) {
        const limits: Limits = {
          isUsers: (line) => isUsersOwn({ line }, text, entry.usersText),
          failures: (rule) => entry.failures.get(rule) ?? 0,
        };
        const wanted = within(entry, found).filter(
          (each) => limits.failures(each.rule) < (reader.attempts ?? 1) && !isUsersOwn(each, text, entry.usersText),
        );
        const edited = (wanted.length > 0 && (await reader.suppress?.(text, wanted, limits))) || text;
        if (edited !== (written.get(entry) ?? text)) await this.write(entry.file, edited);
        written.set(entry, edited);
        if (edited !== text) for (const rule of new Set(wanted.map((each) => each.rule))) tried.push({ entry, rule });
      }
      if (tried.length === 0) return false;

      await this.format();
      const { complaints: after } = await this.answer(command);
      const stubborn = tried.filter(({ entry, rule }) => {
        const count = (all: Complaint[]) => within(entry, all).filter((each) => each.rule === rule).length;
        return count(after) >= count(found);
      });
      for (const { entry, rule } of stubborn) entry.failures.set(rule, (entry.failures.get(rule) ?? 0) + 1);
      if (stubborn.length > 0) continue;
      for (const { entry, rule } of tried) entry.suppressed.add(rule);
      return true;
    }
  }

  private texts(): string {
    return Array.from(new Set(this.files.values()), ({ file }) => this.read(file)).join("\0");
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

  private linesOf(complaints: Complaint[]): string[] {
    const lines = complaints.slice(0, MAX_COMPLAINTS_SHOWN).map((complaint) => {
      const { path, line, rule, message } = complaint;
      const entry = this.files.get(path);
      const isUsers = entry && isUsersOwn(complaint, this.read(entry.file), entry.usersText);
      const place = `${shownPath(this.cwd, entry?.file.path ?? path)}:${line}`;
      return `  ${place}: ${rule}: ${message.split("\n")[0]}${isUsers ? " (in your own code)" : ""}`;
    });
    const more = complaints.length - lines.length;
    return more > 0 ? [...lines, `  and ${more} more`] : lines;
  }

  private objections(complaints: Complaint[]): SingletonGenError {
    return new SingletonGenError(
      "verify",
      [
        "the project's checks do not accept the new files:",
        ...this.linesOf(complaints),
        "The files were written, and stay. No fixer or suppression could settle these: correct them by hand.",
      ].join("\n"),
    );
  }
}

function flagsOf(passes: Pass[]): string[] {
  return passes.map(({ flag }) => flag);
}

/** Takes one complaint out of `all` for each of `others` that is the same by `keyOf`. */
function without(all: Complaint[], others: Complaint[], keyOf: (each: Complaint) => string): Complaint[] {
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return all.filter((each) => {
    const count = counts.get(keyOf(each)) ?? 0;
    counts.set(keyOf(each), count - 1);
    return count <= 0;
  });
}

function failed({ step, line }: Command, failure: string): SingletonGenError {
  return new SingletonGenError(
    "verify",
    `the ${step.kind} command ${failure}: ${line}\nThe files were written, and stay. Its output is above.`,
  );
}
