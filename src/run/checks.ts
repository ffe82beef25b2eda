import { basename, dirname } from "node:path";
import { SingletonGenError } from "../model/errors.js";
import type { Complaint, Obstacle, Pass } from "../model/step.js";
import type { NewFiles } from "./new-files.js";
import type { Command } from "./next-steps.js";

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

/** What a check said, in as many runs as it took to get past what is not ours. */
interface Answer {
  /** Of the last run. */
  outcome: Outcome;
  isUnexplained: boolean;
  obstacle: Obstacle | undefined;
  complaints: Complaint[];
  passes: Pass[];
}

/** Runs the project's checks, and tells what the new files are to blame for from what was there before. */
export class Checks {
  readonly notes = new Set<string>();
  /** The latest answers, and the texts that they are about. A build is too slow to ask twice. */
  readonly answers = new Map<Command, Answer & { texts: string }>();
  private readonly before = new Map<Command, Answer>();
  private readonly files: NewFiles;
  private readonly shell: Shell;

  constructor(files: NewFiles, shell: Shell) {
    this.files = files;
    this.shell = shell;
  }

  async takeBaseline(command: Command): Promise<void> {
    this.before.set(command, await this.ask(command, true));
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

  async answer(command: Command): Promise<Answer> {
    const known = this.answers.get(command);
    if (known?.texts === this.files.texts()) return known;
    const answer = await this.ask(command);
    this.answers.set(command, { ...answer, texts: this.files.texts() });
    return answer;
  }

  /** All the complaints in the new files, and those elsewhere that were not there before. */
  private ours(command: Command, complaints: Complaint[]): Complaint[] {
    const isNew = ({ path }: Complaint) => this.files.byPath.has(path);
    const old = this.before.get(command)?.complaints.filter((each) => !isNew(each)) ?? [];
    const inFile = ({ path, rule, message }: Complaint) => [path, rule, message].join("\0");
    // One about a whole folder is pinned on any of its files, which may now be a new one.
    const inFolder = (each: Complaint) => inFile({ ...each, path: dirname(each.path) });
    return without(without(complaints, old, inFile), without(old, complaints, inFile), inFolder);
  }

  /** The complaints that are ours. */
  async check(command: Command): Promise<Complaint[]> {
    const { outcome, isUnexplained, obstacle, complaints } = await this.answer(command);
    const before = this.before.get(command);
    if (outcome.failure && isUnexplained) {
      const output = outcome.stdout + outcome.stderr;
      const namesOurs = [...this.files.byPath.keys()].some((path) => output.includes(basename(path)));
      const isUnused = command.step.reader?.mayBeUnused && before?.isUnexplained;
      if (!isUnused && (command.step.reader || !before?.outcome.failure || namesOurs)) {
        this.shell.show(outcome);
        throw failed(
          command,
          outcome.failure + (before?.outcome.failure ? ", as it did before the files were written" : ""),
        );
      }
      const note = `"${command.line}" failed before too, ${isUnused ? "over its settings, so it checked nothing" : "and names none of the new files"}.`;
      this.notes.add(note);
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
}

export function flagsOf(passes: Pass[]): string[] {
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

export function failed({ step, line }: Command, failure: string): SingletonGenError {
  return new SingletonGenError(
    "verify",
    `the ${step.kind} command ${failure}: ${line}\nThe files were written, and stay. Its output is above.`,
  );
}
