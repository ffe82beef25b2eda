import { allows, claimsAround, implementerOf, languageOfSource } from "../input/choose-language.js";
import { loadConfig } from "../input/config.js";
import { inMemory } from "../input/document.js";
import { placedName } from "../input/placed-name.js";
import { sourceChoice } from "../input/resolve.js";
import { LANGUAGES, languageFor } from "../languages/index.js";
import type { Disk } from "../model/disk.js";
import { cancelled, SingletonGenError } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import { textOf } from "../model/plan.js";
import type { Language } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { CachedDisk } from "../project/disk.js";
import { shownPath } from "../project/paths.js";
import { planBatch } from "../run/plan-batch.js";
import { variantFor } from "../variants/index.js";
import { askOne } from "./ask.js";
import { askText } from "./ask-text.js";
import { commandLine, specFlags } from "./command-line.js";
import { deliverPlan } from "./deliver.js";
import { askOptions, type Interview } from "./option-questions.js";
import { printNotes } from "./report.js";
import { paintFor, writeLines } from "./terminal.js";
import { askVariant } from "./variant-questions.js";

/** Asks for what the flags left open, shows what will be written, and ends with the equivalent command. */
export async function runWizard(flags: Values, cwd: string): Promise<void> {
  const disk = new CachedDisk();
  const config = await loadConfig(cwd, disk, flags.encoding);
  const answers: Values = { ...flags };
  const plan = (more: Values = {}) => planBatch(inMemory({}), { cwd, flags: specFlags({ ...answers, ...more }) });

  const language = await askLanguage(flags, config, cwd, disk);
  answers.lang = language.id;
  const { variant, wanted } = await askVariant(language, flags, config);
  answers.variant = variant.id;

  // A fault in the flags is nothing that an answer could mend.
  await plan({ name: flags.name ?? "Example" });
  const faultWith = (more: Values) => plan(more).then(() => undefined, messageOf);
  const nameFault = (text: string) => {
    try {
      // A name that ends in a dot or a slash is still being typed.
      placedName(text.replace(/(?<=\w)[./]$/, ""), language, {});
    } catch (error) {
      return messageOf(error);
    }
  };
  answers.name ??= await askText("Name", { asTyped: nameFault, check: (name) => faultWith({ name }) });

  const [draft] = (await plan()).specs;
  const { settled } = draft ? await language.layout(draft.spec, disk) : { settled: {} };
  const interview: Interview = {
    answers,
    suggested: { ...config, ...settled },
    variant,
    language,
    faultWith,
    nameFault,
  };
  await askOptions(interview, wanted);

  const planned = await plan();
  if (!flags.quiet) await printNotes(planned.summaries, planned.notes);
  if (!(flags.dryRun || flags.diff || flags.check || flags.stdout)) await confirm(planned, cwd);
  await deliverPlan({ ...planned, summaries: [], notes: [] }, flags, cwd);
  writeLines("stderr", ["", "The same, without the questions:", `  ${commandLine(answers)}`]);
}

export function messageOf(error: unknown): string {
  if (error instanceof SingletonGenError) return error.message;
  throw error;
}

async function askLanguage(flags: Values, config: Values, cwd: string, disk: Disk): Promise<Language> {
  const source = sourceChoice(flags.implements, cwd);
  if (source) {
    const context = { preferred: config.lang, cwd, disk };
    return (
      implementerOf(source, variantFor(flags.variant ?? "eager"), flags, context) ??
      languageOfSource(source, flags.lang)
    );
  }
  if (flags.lang) return languageFor(flags.lang);
  const possible = LANGUAGES.filter((language) => allows(language, variantFor(flags.variant ?? "eager"), flags));
  if (possible.length < 2) return possible[0] ?? LANGUAGES[0];
  const likely = config.lang ? languageFor(config.lang) : [...claimsAround(cwd, disk)][0]?.language;
  return askOne(
    "Language",
    possible.map((language) => ({ title: language.label, value: language })),
    likely,
  );
}

async function confirm({ files }: Plan, cwd: string): Promise<void> {
  const paint = await paintFor("stderr");
  for (;;) {
    writeLines(
      "stderr",
      files.map(({ path, role }) => `  ${paint("dim", role.padEnd(9))}  ${shownPath(cwd, path)}`),
    );
    const check = (text: string) => (/^(y(es)?|no?|s(how)?|)$/i.test(text) ? undefined : "Type y, n or s.");
    const answer = (await askText("Write these files? (Y/n, or s to see the code)", { check })).toLowerCase();
    if (answer.startsWith("n")) throw cancelled();
    if (!answer.startsWith("s")) return;
    writeLines(
      "stderr",
      files.flatMap((file) => [paint("bold", `// ${shownPath(cwd, file.path)}`), textOf(file)]),
    );
  }
}
