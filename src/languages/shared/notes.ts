import { listed } from "../../text/wording.js";

/** Words a note about `names`, which are already listed. `first` is one of them, for an example. */
type Wording = (names: string, isMany: boolean, first: string) => string;

/** What reading has to say. Notes of one kind are one line, however many names they cover. */
export class Notes {
  private readonly kinds = new Map<string, { wording: Wording; names: Set<string> }>();

  add(note: string): void {
    this.about("", () => note);
  }

  about(name: string, wording: Wording): void {
    const kind = wording("", false, "");
    this.kinds.set(kind, { wording, names: new Set(this.kinds.get(kind)?.names).add(name) });
  }

  *[Symbol.iterator](): Generator<string> {
    for (const { wording, names } of this.kinds.values()) {
      const [first = "", ...others] = names;
      yield wording(listed([first, ...others], "and"), others.length > 0, first);
    }
  }
}

export const THRESHOLD_NOTE =
  "Coverage has a threshold here, and the new tests run no code that you add: --verify runs the whole suite to tell.";
