import path from "node:path";

// The build gives this to the source in place of node:path. That goes through each path a character at a time, and
// after a hundred calls V8 sets about optimising it, which costs a short run more than it can win back.

const UNTIDY = /^$|\/\/|\/$|(?:^|\/)\.\.?(?:\/|$)/;
const isTidy = (text: string) => path.sep === "/" && !UNTIDY.test(text);

export function join(...parts: string[]): string {
  const joined = parts.join("/");
  return parts[0] && isTidy(joined) ? joined : path.join(...parts);
}

export function relative(from: string, to: string): string {
  if (from[0] !== "/" || to[0] !== "/" || !isTidy(from) || !isTidy(to)) return path.relative(from, to);
  const [left, right] = [from.split("/"), to.split("/")];
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  return [...left.slice(shared).fill(".."), ...right.slice(shared)].join("/");
}

export const { basename, delimiter, dirname, extname, isAbsolute, normalize, parse, posix, resolve, sep, win32 } = path;

export default { ...path, join, relative };
