import { cancelled } from "../model/errors.js";
import { openEditor } from "./line-editor.js";
import { fitted, paintFor, write, writeLines } from "./terminal.js";

/** The lines of a paste come closer together than this, and those that a person types do not. */
const PAUSE_MILLISECONDS = 100;

/** Asks for code, which may be pasted as several lines, until `check` finds no fault in it. */
export async function askCode(
  message: string,
  hint: string,
  check: (text: string) => Promise<string | undefined>,
): Promise<void> {
  const paint = paintFor("stderr");
  const heading = [
    `${paint("cyan", "?")} ${paint("bold", message)}`,
    ...fitted(`  ${hint}`, "  ")
      .split("\n")
      .map((line) => paint("dim", line)),
  ];
  for (let isFirst = true; ; isFirst = false) {
    const text = await readCode(`  ${paint("dim", "›")} `, isFirst ? heading : []);
    const fault = await check(text);
    // Code stays on the screen. With none, the question goes as the others do.
    if (fault === undefined && isFirst && text === "") write("stderr", `\x1b[${heading.length + 1}A\x1b[J`);
    if (fault === undefined) return;
    writeLines("stderr", [paint("red", fitted(fault.replace(/^/gm, "  "), "  "))]);
  }
}

function readCode(prompt: string, heading: string[]): Promise<string> {
  const editor = openEditor(prompt);
  // Only now, or the terminal would echo a quick Enter as a line that nobody counts.
  writeLines("stderr", heading);
  const lines: string[] = [];
  let pause: NodeJS.Timeout | undefined;
  let isDone = false;
  return new Promise((resolve, reject) => {
    editor.on("line", (line) => {
      lines.push(line);
      editor.prompt(true);
      clearTimeout(pause);
      pause = setTimeout(() => {
        isDone = editor.line === "" && (line.trim() === "" || isWhole(lines.join("\n")));
        if (isDone) editor.close();
      }, PAUSE_MILLISECONDS);
    });
    editor.on("close", () => {
      clearTimeout(pause);
      write("stderr", "\r\x1b[K");
      if (isDone) resolve(lines.join("\n").trim());
      else reject(cancelled());
    });
    editor.prompt();
  });
}

/** Whether typed code may end here: every bracket is closed, and it does not end in an import. */
function isWhole(code: string): boolean {
  const bare = code.replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*/g, "");
  const count = (brackets: RegExp) => bare.match(brackets)?.length ?? 0;
  return count(/[([{]/g) <= count(/[)\]}]/g) && !/(^|\n)\s*import\s[^;\n]*;?\s*$/.test(bare);
}
