import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { languageFor } from "../languages/index.js";
import { badInput } from "../model/errors.js";
import type { PlannedFile } from "../model/plan.js";
import type { Values } from "../model/values.js";
import { installedPath } from "../project/installation.js";
import { shownPath } from "../project/paths.js";
import { MARKER } from "../render/formats.js";
import { currentNames } from "../render/template-files.js";
import { forThisShell, shellWord } from "../text/shell.js";
import { deliver, refuseMixedModes } from "./deliver.js";

export function runEject(folder: string | undefined, flags: Values, cwd: string): Promise<void> {
  refuseMixedModes(flags);
  if (folder === "") throw badInput("the folder's name is empty.", 'Leave it out, or give "." for this folder.');
  const root = resolve(cwd, folder ?? "singleton-gen-templates");
  const files = currentNames(installedPath("templates"))
    .filter((name) => !flags.lang || name.startsWith(`${languageFor(flags.lang).family}/`))
    .map(
      (name): PlannedFile => ({
        path: join(root, `${name}.hbs`),
        root,
        role: "source",
        content: Buffer.from(MARKER + readFileSync(installedPath("templates", `${name}.hbs`), "utf8")),
      }),
    );
  const usage = [
    "Keep the templates you change and delete the rest, which stay built in.",
    `Use them: ${forThisShell(`singleton-gen lazy AppConfig --templates ${shellWord(shownPath(cwd, root))}`)}`,
  ];
  return deliver({ files, summaries: [], notes: [], specs: [], usage }, flags, cwd);
}
