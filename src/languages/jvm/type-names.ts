import { reference } from "../../text/marks.js";

/** The package ends before the first part that starts with a capital. The name may be nested, as `Map.Entry` is. */
export function splitName(qualified: string): { pkg: string; name: string } {
  const [, pkg = "", name = qualified] = /^((?:[^A-Z.][^.]*\.)*)(.+)$/.exec(qualified) ?? [];
  return { pkg: pkg.slice(0, -1), name };
}

export function qualifiedName({ pkg, name }: { pkg: string | undefined; name: string }): string {
  return pkg ? `${pkg}.${name}` : name;
}

/** `#java.util.List#` in a table of expressions stands for that type, to be imported. */
export function withReferences(expression: string): string {
  return expression.replace(/#([\w.]+)#/g, (_, qualified: string) => {
    const { pkg, name } = splitName(qualified);
    return reference(pkg, name);
  });
}
