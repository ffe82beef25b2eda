import type { Syntax } from "../../jvm/testng.js";
import { masked } from "./masked.js";

export const JAVA_SYNTAX: Syntax = {
  masked,
  field: /^ {4}private final (.+?) (\w+) =((?:.*\n {5,})*.*(?:\n {4}\}.*)?);$/gm,
  variable: (type, name) => `    private ${type} ${name};`,
  method: (name, statements) =>
    `public void ${name}() {\n${statements.map((each) => `        ${each}\n`).join("")}    }`,
  skipUnless: (code, skip) =>
    code.replace(/\bassumeTrue\((.*)\);$/gm, (_, condition: string) =>
      skip(
        /^\w+ != null && \w+ != null$/.test(condition)
          ? condition.replaceAll("!=", "==").replace("&&", "||")
          : `!(${condition})`,
      ),
    ),
  end: ";",
  make: "new ",
};
