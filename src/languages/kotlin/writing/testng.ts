import type { Syntax } from "../../jvm/testng.js";
import { masked } from "./masked.js";

const method: Syntax["method"] = (name, statements) =>
  `fun ${name}() {\n${statements.map((each) => `        ${each}\n`).join("")}    }`;

export const KOTLIN_SYNTAX: Syntax = {
  masked,
  field: /^ {4}private val ()(\w+) =(.*)$/gm,
  variable: (_, name, value) => `    private var ${name} =${value}`,
  method,
  skipUnless: (code, skip) =>
    code.replace(/\bfun (\w+)\(\) = assumeTrue\((.*)\)$/gm, (_, name: string, condition: string) =>
      method(name, [skip(/^[\w.]+ > \d$/.test(condition) ? condition.replace(">", "<=") : `!(${condition})`)]),
    ),
  end: "",
  make: "",
};
