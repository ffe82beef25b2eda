import { allowedIn, FLAG_OPTIONS, flagOf, OPTIONS, oppositeFlagOf } from "../input/options.js";
import type { Values } from "../model/values.js";
import { forThisShell, shellWord } from "../text/shell.js";
import { writeLines } from "./terminal.js";

/** Prints the command that gives these values without a question. */
export function printEquivalent(values: Values): void {
  const words = ["singleton-gen", ...(values.wrap === undefined ? [] : ["wrap", shellWord(values.wrap)])];
  for (const option of FLAG_OPTIONS) {
    const value = values[option.key];
    const flag = flagOf(option);
    if (typeof value === "boolean") {
      const spelled = value === !option.onByDefault ? flag : oppositeFlagOf(option);
      if (spelled) words.push(spelled);
      continue;
    }
    for (const text of typeof value === "string" ? [value] : (value ?? [])) {
      if (text.startsWith("-")) words.push(`${flag}=${shellWord(text)}`);
      else if (option.key === "variant" || option.key === "name") words.push(shellWord(text));
      else words.push(flag, shellWord(text));
    }
  }
  writeLines("stderr", ["", "The same, without the questions:", `  ${forThisShell(words.join(" "))}`]);
}

/** The flags that say what to generate, as against how the run writes and talks. */
export function specFlags(flags: Values): Values {
  const options = OPTIONS.filter(
    (option) => option.key === "name" || option.group === "Shape" || allowedIn(option, "config"),
  );
  return Object.fromEntries(options.filter(({ key }) => key in flags).map(({ key }) => [key, flags[key]]));
}
