import { SingletonGenError } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { CheckReader, Complaint, Limits } from "../model/step.js";
import type { Change } from "../output/compare.js";
import { shownPath } from "../project/paths.js";
import { listed } from "../text/wording.js";
import { Checks, failed, flagsOf, type Shell } from "./checks.js";
import { type NewFile, NewFiles } from "./new-files.js";
import type { Command } from "./next-steps.js";
import { isUsersOwn } from "./users-text.js";

/**
 * A suppression can itself be too long, and a build shows one tool's complaints at a time, so the checks run until
 * nothing changes. Each file adds a round, as javac may stop at the first one that has a warning.
 */
const MAX_ROUNDS = 20;

/** Runs the project's fixers, checks and tests on the new files, and suppresses what is left in our own lines. */
export class Verification {
  readonly notes: string[] = [];
  private readonly commands: readonly Command[];
  private readonly shell: Shell;
  private readonly cwd: string;
  private readonly files: NewFiles;
  private readonly checks: Checks;
  /** The texts that the fixers last left. */
  private formatted: string | undefined;

  constructor(plan: Pick<Plan, "specs">, changes: Change[], commands: Command[], shell: Shell, cwd: string) {
    this.commands = commands;
    this.shell = shell;
    this.cwd = cwd;
    this.files = new NewFiles(plan, changes, cwd);
    this.checks = new Checks(this.files, shell);
  }

  /** Call it before the files are written: what the checks say now is not ours. */
  async takeBaseline(): Promise<void> {
    for (const command of this.of("check"))
      if (!command.step.reader?.isPerFile) await this.checks.takeBaseline(command);
  }

  /** Throws unless the project's tools accept the files. */
  async run(): Promise<void> {
    const left = await this.settle().finally(() => this.notes.push(...this.checks.notes));
    const suppressions = this.files.all
      .filter(({ suppressed }) => suppressed.size > 0)
      .map(({ file, suppressed }) => `${listed([...suppressed], "and")} in ${shownPath(this.cwd, file.path)}`);
    if (suppressions.length > 0) this.notes.push(`Suppressed ${suppressions.join("; ")}.`);
    const refused = left.filter(({ isWarning }) => !isWarning);
    if (refused.length > 0) throw this.objections(refused);
    if (left.length > 0) this.notes.push(["The checks pass, with warnings:", ...this.files.linesOf(left)].join("\n"));
    for (const [{ line }, { passes }] of this.checks.answers) {
      if (passes.length > 0)
        this.notes.push(
          `"${line}" failed before too, over what is not ours. It went on with ${flagsOf(passes).join(" ")}.`,
        );
    }
    if (this.of("test").length === 0) this.notes.push("There is no test to run.");
    for (const command of this.of("test")) {
      const passes = [...this.checks.answers].flatMap(([{ step }, { passes }]) =>
        step.id === command.step.id ? passes : [],
      );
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
        const found = await this.checks.check(command);
        left.push(...found);
        const { reader } = command.step;
        if (reader && round < MAX_ROUNDS + this.files.all.length && (await this.suppress(found, reader, command)))
          hasChanged = true;
        // A later check may not get past what this one objects to.
        else if (found.some(({ isWarning }) => !isWarning)) break;
      }
      if (!hasChanged) return left;
    }
  }

  private async format(): Promise<void> {
    if (this.formatted === this.files.texts()) return;
    for (const command of this.of("format")) {
      const isChecked = this.of("check").some(({ step }) => step.id === command.step.id);
      const { failure } = await this.shell.run(command.line, command.step.folder, { heard: !isChecked });
      if (failure && !isChecked) throw failed(command, failure);
    }
    this.formatted = this.files.texts();
  }

  /** Whether any file has gained a suppression. One that the tool does not honour gives way to the next form, or none. */
  private async suppress(found: Complaint[], reader: CheckReader, command: Command): Promise<boolean> {
    const within = (entry: NewFile, all: Complaint[]) =>
      all.filter(({ path }) => this.files.byPath.get(path) === entry);
    const entries = new Set(found.flatMap(({ path }) => this.files.byPath.get(path) ?? []));
    const texts = Array.from(entries, (entry) => ({ entry, text: this.files.read(entry.file) }));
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
        if (edited !== (written.get(entry) ?? text)) await this.files.write(entry.file, edited);
        written.set(entry, edited);
        if (edited !== text) for (const rule of new Set(wanted.map((each) => each.rule))) tried.push({ entry, rule });
      }
      if (tried.length === 0) return false;

      await this.format();
      const { complaints: after } = await this.checks.answer(command);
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

  private objections(complaints: Complaint[]): SingletonGenError {
    return new SingletonGenError(
      "verify",
      [
        "the project's checks do not accept the new files:",
        ...this.files.linesOf(complaints),
        "The files were written, and stay. No fixer or suppression could settle these: correct them by hand.",
      ].join("\n"),
    );
  }
}
