import { readFileSync } from "node:fs";
import { ioError } from "../model/errors.js";
import type { Plan, PlannedFile, UsersText } from "../model/plan.js";
import type { Complaint } from "../model/step.js";
import { commit } from "../output/commit.js";
import { type Change, compare } from "../output/compare.js";
import { shownPath } from "../project/paths.js";
import { decode } from "../text/decode.js";
import { encode } from "../text/encode.js";
import { isKept } from "./next-steps.js";
import { isUsersOwn } from "./users-text.js";

const MAX_COMPLAINTS_SHOWN = 20;

export interface NewFile {
  file: PlannedFile;
  usersText: UsersText;
  /** The rules that it has suppressions for, and how often one for a rule did not help. */
  suppressed: Set<string>;
  failures: Map<string, number>;
}

/** The files that a run writes, as fixers and suppressions leave them. */
export class NewFiles {
  /** By the path that was planned, and by the real one, which some tools report. */
  readonly byPath = new Map<string, NewFile>();
  readonly all: NewFile[] = [];
  private readonly cwd: string;

  constructor({ specs }: Pick<Plan, "specs">, changes: Change[], cwd: string) {
    this.cwd = cwd;
    const texts = new Map(specs.flatMap(({ files, usersText }) => files.map((file) => [file, usersText])));
    for (const { file, target } of changes.filter((change) => !isKept(change))) {
      const usersText = texts.get(file) ?? { statements: [], signatures: [] };
      const entry: NewFile = { file, usersText, suppressed: new Set(), failures: new Map() };
      this.byPath.set(file.path, entry).set(target, entry);
      this.all.push(entry);
    }
  }

  texts(): string {
    return this.all.map(({ file }) => this.read(file)).join("\0");
  }

  read({ path, encoding }: PlannedFile): string {
    try {
      return decode(readFileSync(path), encoding);
    } catch (error) {
      throw ioError("read", shownPath(this.cwd, path), error);
    }
  }

  write(file: PlannedFile, text: string): Promise<void> {
    const content = encode(text, file.encoding);
    return commit(compare([{ ...file, shared: undefined, content }], this.cwd, "overwrite"));
  }

  linesOf(complaints: Complaint[]): string[] {
    const lines = complaints.slice(0, MAX_COMPLAINTS_SHOWN).map((complaint) => {
      const { path, line, rule, message } = complaint;
      const entry = this.byPath.get(path);
      const isUsers = entry && isUsersOwn(complaint, this.read(entry.file), entry.usersText);
      const place = `${shownPath(this.cwd, entry?.file.path ?? path)}:${line}`;
      return `  ${place}: ${rule}: ${message.split("\n")[0]}${isUsers ? " (in your own code)" : ""}`;
    });
    const more = complaints.length - lines.length;
    return more > 0 ? [...lines, `  and ${more} more`] : lines;
  }
}
