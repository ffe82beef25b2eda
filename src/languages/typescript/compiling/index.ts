import { writeFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { CompileError, Draft } from "../../../model/compiler.js";
import type { Disk } from "../../../model/disk.js";
import type { Complaint } from "../../../model/step.js";
import { loadGlobs } from "../../../project/globs.js";
import { isInside } from "../../../project/paths.js";
import { inTemporaryFolder, runTool } from "../../../project/tools.js";
import { type Covering, configCovering, configsAround } from "../project/tsconfig.js";
import { errorsIn, NOT_THERE, type Tsc, tscAt } from "../tsc.js";
import { castShadow } from "./shadow.js";

const NO_SUCH_EXPORT = /^TS(2305|2614|2724)$/;
const PROJECT_FILES = ["package.json", "tsconfig.json", "jsconfig.json"];

/** After an error in its settings, or a syntax error anywhere, tsc checks no types. So this must be among its errors. */
const CANARY = "export const canary: 0 = 1;\n";

/** Compiles the drafts with the project's own tsc, under the project's own settings. */
export async function compileScripts(
  drafts: readonly Draft[],
  root: string,
  disk: Disk,
): Promise<CompileError[] | string> {
  const { path: first = root } = drafts.find(({ isJudged }) => isJudged) ?? {};
  const isTyped = /\.[cm]?ts$/.test(first);
  const config =
    configCovering(first, await loadGlobs(), disk) ?? (isTyped ? configsAround(dirname(first), disk)[0] : undefined);
  if (!config) return isTyped ? "no tsconfig.json lies above them" : "the project does not check its JavaScript";
  const tsc = tscAt(dirname(first), disk);
  if (!tsc) return "TypeScript is not installed in the project";

  const isPart = (folder: string) => disk.find([folder], PROJECT_FILES) || disk.isFolder(join(folder, "node_modules"));
  const top = disk.upFrom(dirname(config.file)).findLast(isPart) ?? root;
  const inside = drafts.filter(({ path }) => isInside(top, path));
  return inTemporaryFolder(
    (shadow) => new Trial(inside, config, tsc, top, shadow).verdict(),
    tsc.isThroughYarn ? root : undefined,
  );
}

interface Outcome {
  errors: Complaint[];
  listing: string;
}

class Trial {
  private readonly drafts: readonly Draft[];
  private readonly config: Covering;
  private readonly tsc: Tsc;
  private readonly top: string;
  private readonly shadow: string;
  private readonly inShadow: (path: string) => string;

  constructor(drafts: readonly Draft[], config: Covering, tsc: Tsc, top: string, shadow: string) {
    this.drafts = drafts;
    this.config = config;
    this.tsc = tsc;
    this.top = top;
    this.shadow = shadow;
    this.inShadow = castShadow(top, shadow, drafts, [dirname(config.file)]);
  }

  /**
   * The new files, what they import and the project's declaration files are enough to pass. To be refused, they must
   * also fail in the whole project, where any module may declare a global, and where its config may leave a test out.
   */
  async verdict(): Promise<CompileError[] | string> {
    const { file, files = [], include = this.config.files ? [] : [dirname(file)] } = this.config;
    const judged = this.drafts.filter(({ isJudged }) => isJudged);
    const declarations = [...files, ...include].flatMap((pattern) => {
      if (/\.d\.[cm]?ts$/.test(pattern)) return pattern;
      return /^[^*]*\.[cm]?[jt]sx?$/.test(pattern) ? [] : join(pattern.replace(/[\\/][^\\/]*[*?].*/, ""), "**/*.d.ts");
    });
    const quick = await this.run(
      judged.map(({ path }) => path),
      declarations,
      { skipLibCheck: true },
    );
    if (typeof quick === "string") return quick;
    const found = this.ours(quick);
    const doubted = new Set(found.filter(({ isDoubtful }) => isDoubtful).map(({ path }) => path));
    if (found.every(({ path }) => doubted.has(path))) return found;

    const sources = judged.filter(({ isForTests }) => !isForTests).map(({ path }) => path);
    const looksIntoPackages = found.some(({ rule }) => NO_SUCH_EXPORT.test(rule));
    const whole = await this.run([...files, ...sources], include, { skipLibCheck: !looksIntoPackages });
    if (typeof whole === "string") return whole;
    const leftOut = found.filter(({ path }) => !whole.listing.includes(this.inShadow(path).replaceAll(sep, "/")));
    return [...this.ours(whole), ...leftOut.map((error) => ({ ...error, isDoubtful: true }))];
  }

  private async run(files: string[], include: string[], options: object): Promise<Outcome | string> {
    const folder = this.inShadow(dirname(this.config.file));
    const [canary, derived] = [join(folder, ".singleton-gen-canary.ts"), join(folder, ".singleton-gen-tsconfig.json")];
    const noOutput = {
      noEmit: true,
      composite: false,
      incremental: false,
      tsBuildInfoFile: null,
      emitDeclarationOnly: false,
    };
    const declaration = Boolean(this.config.options.declaration ?? this.config.options.composite);
    writeFileSync(canary, CANARY);
    writeFileSync(
      derived,
      JSON.stringify({
        extends: this.inShadow(this.config.file),
        compilerOptions: { ...noOutput, declaration, rootDir: this.shadow, ...options },
        files: [...files.map(this.inShadow), canary],
        include: include.map(this.inShadow),
      }),
    );
    const args = [...this.tsc.start, "-p", derived, "--pretty", "false", "--listFiles"];
    const { failure, stdout, stderr } = await runTool(process.execPath, args, { cwd: folder });
    if (failure) return `tsc gave no answer: ${failure}`;

    const real = (text: string) =>
      text.replaceAll(this.shadow, this.top).replaceAll(this.shadow.replaceAll(sep, "/"), this.top);
    const errors = errorsIn(stdout).map((error) => ({
      ...error,
      path: real(resolve(folder, error.path)),
      message: real(error.message),
    }));
    const outcome = { errors, listing: stdout };
    if (errors.some(({ path }) => path === real(canary)) || this.ours(outcome).length > 0) return outcome;
    const words = errors[0]?.message ?? /^\w*Error.*/m.exec(stderr)?.[0] ?? "it printed nothing";
    return `tsc stopped before it came to them: ${words.split("\n")[0]?.replace(/\.$/, "")}`;
  }

  private ours({ errors }: Outcome): CompileError[] {
    // A package whose own imports lead nowhere is still to be generated, as Prisma's client is.
    const isUnfinished = ({ rule, message }: Complaint) => {
      const name = NO_SUCH_EXPORT.test(rule) && /'"((?:@[^/"]+\/)?[^/"]+)/.exec(message)?.[1];
      return Boolean(
        name && errors.some((each) => each.rule === "TS2307" && each.path.includes(join("node_modules", name, sep))),
      );
    };
    return errors
      .filter(({ path }) => this.drafts.some((draft) => draft.path === path))
      .map((error) => ({
        ...error,
        message: error.message.replace(/$/m, ` (${error.rule})`),
        isDoubtful: NOT_THERE.test(error.rule) || isUnfinished(error),
      }));
  }
}
