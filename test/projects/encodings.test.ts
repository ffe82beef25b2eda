import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { generate, plan } from "../support/library.js";
import { cli } from "../support/process.js";
import { scratch } from "../support/scratch.js";
import { javac, javaFiles } from "../toolchains/java.js";

const specWith = (hex) =>
  Buffer.concat([Buffer.from("variant: lazy\nname: Cache\ndescription: "), Buffer.from(hex, "hex")]);
const applied = (hex, ...flags) => cli(scratch({ "a.yaml": specWith(hex) }), ["apply", "a.yaml", "--stdout", ...flags]);

describe("a spec in a legacy code page", () => {
  it.each([
    ["cp1251", "Кэш пользователей", "cafdf820efeeebfce7eee2e0f2e5ebe5e9"],
    ["cp1251", "кэш", "eafdf8"],
    ["cp1251", "размер", "f0e0e7ece5f0"],
    ["gbk", "缓存", "bbbab4e6"],
    ["gbk", "数据库连接池", "cafdbeddbfe2c1acbdd3b3d8"],
    ["shift_jis", "設定", "90dd92e8"],
    ["shift_jis", "接続", "90da91b1"],
    ["euc_kr", "설정", "bcb3c1a4"],
    ["cp1252", "Größe", "4772f6df65"],
    ["cp1252", "“Smart” €5 für Übergänge", "93536d617274942080352066fc7220dc62657267e46e6765"],
    ["cp1252", "© 2020 Acme", "a920323032302041636d65"],
    ["euc_jp", "ユーザーのキャッシュ", "a5e6a1bca5b6a1bca4cea5ada5e3a5c3a5b7a5e5"],
    ["UTF-8 with a stray byte", "Größe café", "4772c3b6c39f6520636166e9"],
  ])("%s is read as written, with a note that this is a guess: %s", async (_, text, hex) => {
    const { stdout, stderr } = await applied(hex);

    expect(stdout).toContain(` * ${text}\n`);
    expect(stderr).toMatch(/a\.yaml .* a guess: .*--encoding/);
  });

  it("is read as --encoding says, with no note", async () => {
    const { stdout, stderr } = await applied("50616d69eae6", "--encoding", "Cp1250");

    expect(stdout).toContain(" * Pamięć\n");
    expect(stderr).not.toContain("guess");
  });
});

describe("the emitted files", () => {
  const bytesUnder = async (charset, spec) => {
    const cwd = scratch({ ".editorconfig": `[*]\ncharset = ${charset}` });
    const { files } = await generate({ variant: "eager", name: "A", description: "é€", ...spec }, { cwd });
    return readFileSync(join(cwd, files[0].path));
  };

  it("follow .editorconfig's charset, bar the byte-order mark that javac rejects", async () => {
    expect((await bytesUnder("latin1")).toString("latin1")).toContain("é\\u20ac");
    expect((await bytesUnder("utf-16le")).toString("utf16le")).toMatch(/^\ufeff.*é€/s);
    expect((await bytesUnder("utf-8-bom")).toString()).toMatch(/^\ufeff.*é€/s);
    expect((await bytesUnder("utf-8-bom", { lang: "java" })).toString()).toMatch(/^\/\*.*é€/s);
  });

  it.skipIf(inject("noJava")).each([
    ["ISO-8859-1", "6772f6df65", "größe"],
    ["GBK", "b4f3d0a1", "大小"],
    ["windows-1251", "f0e0e7ece5f0", "размер"],
  ])("compile in a build whose sources are %s", async (encoding, hex, method) => {
    const cwd = scratch({
      "pom.xml": `<project><properties><project.build.sourceEncoding>${encoding}</project.build.sourceEncoding></properties></project>`,
      "src/main/java/Sized.java": Buffer.concat([
        Buffer.from("interface Sized { int "),
        Buffer.from(hex, "hex"),
        Buffer.from("(); }"),
      ]),
    });
    const spec = {
      variant: "lazy",
      name: "Box",
      implements: "src/main/java/Sized.java",
      description: "한 😀",
      tests: false,
    };
    await generate(spec, { cwd });

    expect((await plan(spec, { cwd })).files[0].content).toContain(`public int ${method}()`);
    expect((await javac(javaFiles(cwd), ["-encoding", encoding, "-d", scratch()])).output).toBe("");
  });
});
