import { join } from "node:path";
import { scratch, writeTree } from "../support/scratch.js";
import { javac } from "../toolchains/java.js";

/** A user's own code, which compiles. */
export const SOURCES = {
  "client.ts": "export class Client { constructor(readonly url = '') {} close(): void {} end(): void {} }",
  "old.ts": `export class Old {
    static first(): Old { return new Old(); }
    static second(): Old { return new Old(); }
    a(): void {}
    b(): void {}
    c(): void {}
  }`,
  // "Мир", in windows-1251.
  "store.ts": Buffer.from("export interface Store { \xcc\xe8\xf0(): string }", "latin1"),
};

/** A Java interface, and the supertype that only `--classpath` leads to. */
export async function withJavaLibrary(cwd) {
  writeTree(cwd, { "src/main/java/app/Shop.java": "package app; public interface Shop extends vendor.Stock {}" });
  const source = scratch({ "Stock.java": "package vendor; public interface Stock { int left(); }" });
  const { code, output } = await javac([join(source, "Stock.java")], ["-d", join(cwd, "vendored")]);
  if (code !== 0) throw new Error(output);
  return cwd;
}
