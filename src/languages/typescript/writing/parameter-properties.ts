const CLASS = /^export class .*\n(?:.*\n)*?\}$/gm;
const CONSTRUCTOR = /^( {2}(?:private )?constructor\()(.*\) \{\n)((?: {4}this\.(\S+) = \4;\n)+)/m;

/** Declares as parameters the fields that a constructor starts by copying from its parameters. */
export function withParameterProperties(code: string): string {
  return code.replace(CLASS, (whole) => {
    const [found, start = "", rest = "", copies = ""] = CONSTRUCTOR.exec(whole) ?? [];
    if (!found) return whole;
    const lines = whole.split("\n");
    let [parameters, body] = [` ${rest}`, copies];
    for (const [copy, name] of copies.matchAll(/^.* = (.*);\n/gm)) {
      const field = lines.find((line) => /^ {2}(private )?readonly /.test(line) && line.includes(`readonly ${name}: `));
      const parameter = field?.slice(field.indexOf(` ${name}: `), -1);
      if (!field || !parameter || ![",", ")"].some((end) => parameters.includes(parameter + end))) continue;
      parameters = parameters.replace(parameter, () => field.slice(1, -1));
      body = body.replace(copy, "");
      lines.splice(lines.indexOf(field), 1);
    }
    return lines
      .join("\n")
      .replace(found, () => start + parameters.slice(1) + body)
      .replace(/(?<=\{\n|\n\n)\n/g, "")
      .replace(/\{\n {2}\}/, "{}");
  });
}
