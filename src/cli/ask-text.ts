import { cancelled, SingletonGenError } from "../model/errors.js";
import { completedPath } from "./complete-path.js";
import { openEditor } from "./line-editor.js";
import { paintFor, wrapped, write } from "./terminal.js";

// Text is read with Node's line editor. The one in prompts knows no Home, Ctrl-U or Ctrl-W, cannot edit a default,
// and erases the wrong lines under an error of more than one.

/** What is wrong with an answer, or nothing. */
type Fault = string | undefined;

interface Rules {
  initial?: string | undefined;
  /** Judges each keystroke. */
  asTyped?: ((text: string) => Fault) | undefined;
  /** Judges the finished answer. */
  check: (text: string) => Fault | Promise<Fault>;
  /** The answer is a path from this folder, and Tab completes it. */
  pathsFrom?: string | undefined;
}

/** A refusal is shown under the answer. Anything else ends the run. */
export function faultOf(error: unknown): string {
  if (error instanceof SingletonGenError) return error.message;
  throw error;
}

const up = (rows: number) => (rows > 0 ? `\x1b[${rows}A` : "");

export async function askText(message: string, { initial = "", asTyped, check, pathsFrom }: Rules): Promise<string> {
  const paint = paintFor("stderr");
  const prompt = `${paint("cyan", "?")} ${paint("bold", message)} ${paint("dim", "›")} `;
  const lines = (fault: Fault) =>
    (fault?.split("\n") ?? [])
      .flatMap((line) => wrapped(`  ${line}`, "  ", columns() - 1).split("\n"))
      .map((line) => paint("red", line.slice(0, columns() - 1)));

  let text = initial;
  let refusal: Fault;
  do {
    const refused = text;
    const faultIn = (typed: string) => (typed === refused ? refusal : typed.trim() ? asTyped?.(typed) : undefined);
    text = await editLine(prompt, message.length + 5, text, (typed) => lines(faultIn(typed)), pathsFrom);
    refusal = await check(text.trim());
  } while (refusal !== undefined);
  write("stderr", `${paint("green", "✔")} ${paint("bold", message)} ${paint("dim", "›")} ${text.trim()}\n`);
  return text.trim();
}

function columns(): number {
  return process.stderr.columns || 80;
}

/** Edits one line, with the lines of `below` under it, and erases both once it is entered. */
function editLine(
  prompt: string,
  promptWidth: number,
  initial: string,
  below: (typed: string) => string[],
  pathsFrom: string | undefined,
): Promise<string> {
  const editor = openEditor(prompt, (typed) => {
    const completed = pathsFrom === undefined ? typed : completedPath(typed, pathsFrom);
    // Node would list a candidate that adds nothing, over the lines below.
    return [completed === typed ? [] : [completed], typed];
  });
  const lastRow = () =>
    Math.max(editor.getCursorPos().rows, Math.floor((promptWidth + editor.line.length) / columns()));
  let rowsInUse = 0;
  let isOpen = true;

  const draw = (_character?: string, key?: { name?: string }) => {
    if (key?.name === "escape") editor.close();
    if (!isOpen) return;
    editor.prompt(true);
    rowsInUse = lastRow() + 1;
    const { rows, cols } = editor.getCursorPos();
    const under = [...Array(lastRow() - rows).fill(""), ...below(editor.line)];
    // Relative moves, because a saved position would be wrong once the screen scrolls.
    if (under.length > 0) write("stderr", `\n${under.join("\n")}${up(under.length)}\x1b[${cols + 1}G`);
  };

  return new Promise((resolve, reject) => {
    let entered: string | undefined;
    editor.on("line", (line) => {
      entered ??= line;
      editor.close();
    });
    editor.on("close", () => {
      isOpen = false;
      process.stdin.off("keypress", draw);
      write("stderr", entered === undefined ? "\n\x1b[J" : `${up(rowsInUse)}\r\x1b[J`);
      if (entered === undefined) reject(cancelled());
      else resolve(entered);
    });
    process.stdin.on("keypress", draw);
    editor.prompt();
    editor.write(initial);
    draw();
  });
}
