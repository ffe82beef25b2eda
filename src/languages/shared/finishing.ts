import { badInput } from "../../model/errors.js";

/** Refuses a chosen name that the code already uses for something else. */
export function refuseClashes(chosen: Iterable<string>, used: ReadonlySet<string>): void {
  for (const name of chosen) {
    if (used.has(name)) {
      throw badInput(
        `"${name}" cannot be the name here, because the emitted code or its test uses another ${name}.`,
        `Try a name such as "App${name}".`,
        "name",
      );
    }
  }
}

/** Takes the `import` lines out of rendered text, wherever a template or partial put them. */
export function splitImports(body: string): { imports: string[]; code: string } {
  const imports: string[] = [];
  const code = body.replace(/^import (.+);(?:\n|$)/gm, (_, declaration: string) => {
    imports.push(declaration);
    return "";
  });
  return { imports, code };
}

/** Joins the parts of a file, dropping the blank lines and spaces that switched-off template sections leave. */
export function joinSections(sections: string[]): string {
  const text = sections
    .join("\n\n")
    .replace(/ +$/gm, "")
    .replace(/\n{3,}/g, "\n\n")
    .replace(/\{\n\n/g, "{\n")
    .replace(/\n\n(?= *\})/g, "\n");
  return `${text.trim()}\n`;
}
