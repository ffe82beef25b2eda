import { type Completer, createInterface, type Interface } from "node:readline";

/** Node's line editor on the terminal. From here on, what is typed is no longer echoed by the terminal itself. */
export function openEditor(prompt: string, completer?: Completer): Interface {
  const editor = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt,
    terminal: true,
    historySize: 0,
    completer,
  });
  // Ctrl-C and the end of input close the editor too.
  return editor.on("error", () => editor.close());
}
