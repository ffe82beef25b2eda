import type { Spec } from "../../../model/spec.js";
import { constantCase } from "../../../text/case.js";
import type { Injection } from "../description.js";
import type { Snippets } from "./snippets.js";

/**
 * What a container knows a parameter's type by: the token that `di` wrote for it, or else the class itself. With
 * neither, the parameter's name is the token.
 */
export function injectionOf(type: string, { framework }: Spec, snippets: Snippets): Injection {
  if (!framework || !/^\p{Lu}[\w$]*$/u.test(type)) return {};
  const constant = constantCase(type) === type ? `${type}_TOKEN` : constantCase(type);
  const token = snippets.value(constant) ?? snippets.value(type);
  const stems = framework === "nest" && token ? [type, type.replace(/Service$/, "")] : [];
  return { token, module: stems.map((stem) => snippets.value(`${stem}Module`)).find(Boolean) };
}
