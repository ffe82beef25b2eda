import { allows, chooseLanguage, claimsAround } from "../input/choose-language.js";
import { loadConfig } from "../input/config.js";
import { inMemory } from "../input/document.js";
import { misfit, optionsSet } from "../input/fit.js";
import { flagOf } from "../input/options.js";
import { placedName } from "../input/placed-name.js";
import { sourceChoice } from "../input/resolve.js";
import { LANGUAGES } from "../languages/index.js";
import type { Disk } from "../model/disk.js";
import { cancelled } from "../model/errors.js";
import { type Plan, textOf } from "../model/plan.js";
import { CLAIM, type Language, type Variant } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { CachedDisk } from "../project/disk.js";
import { shownPath } from "../project/paths.js";
import { planBatch } from "../run/plan-batch.js";
import { variantFor } from "../variants/index.js";
import { askOne } from "./ask.js";
import { askText, faultOf as messageOf } from "./ask-text.js";
import { printEquivalent, specFlags } from "./command-line.js";
import { deliverPlan } from "./deliver.js";
import { askWhatItHolds, type Held } from "./held-questions.js";
import { askOptions, type Interview } from "./option-questions.js";
import { printNotes, withProgress } from "./report.js";
import { paintFor, writeLines } from "./terminal.js";
import { askVariant, variantsFor } from "./variant-questions.js";
import { withoutFlags } from "./without-flags.js";

/** Asks for what the flags left open, shows what will be written, and ends with the equivalent command. */
export async function runWizard(flags: Values, cwd: string): Promise<void> {
  const disk = new CachedDisk();
  const config = await loadConfig(cwd, disk, flags.encoding);
  const answers: Values = { ...flags };
  const plan = (more: Values = {}, onProgress?: (doing: string) => void) =>
    planBatch(inMemory({}), { cwd, flags: specFlags({ ...answers, ...more }), onProgress });

  const language = await askLanguage(flags, config, cwd, disk);
  answers.lang = language.id;
  const typed = optionsSet(flags).map(flagOf);
  const reworded = (message: string) => withoutFlags(message, typed);
  const faultOf = (error: unknown) => reworded(messageOf(error));

  const mayHold = (variant: Variant) => !misfit("of", { ...answers, of: "Type" }, variant, language);
  const isOpen =
    ![flags.of, flags.create, flags.createFrom].some(Boolean) && variantsFor(language, flags).some(mayHold);
  const held = isOpen ? await askWhatItHolds({ language, variant: flags.variant, plan, faultOf }) : undefined;
  Object.assign(answers, held?.values);
  const { variant, wanted } = await askVariant(language, answers, [
    config.variant,
    ...(held ? usualFor(held, language) : []),
  ]);
  answers.variant = variant.id;
  if (variant.implies?.async && !flags.async) answers.async = undefined;

  // A fault in the flags is nothing that an answer could mend.
  await plan({ name: flags.name ?? "Example", compile: false });
  const faultWith = (more: Values) => plan(more).then(() => undefined, faultOf);
  const nameFault = (text: string) => {
    try {
      // A name that ends in a dot or a slash is still being typed.
      placedName(text.replace(/(?<=\w)[./]$/, ""), language, {});
    } catch (error) {
      return faultOf(error);
    }
  };
  answers.name ??= await askText("Name", { asTyped: nameFault, check: (name) => faultWith({ name, compile: false }) });

  const [draft] = (await plan({ compile: false })).specs;
  const layout = draft && (await language.layout(draft.spec, disk));
  const interview: Interview = {
    answers,
    suggested: { ...config, ...layout?.settled },
    runner: layout?.runsTests === false ? "none" : claimsAround(cwd, disk).next().done ? "assumed" : "found",
    cwd,
    variant,
    language,
    closer: held?.closer,
    reworded,
    faultWith,
    nameFault,
  };
  await askOptions(interview, wanted);

  const planned = await withProgress(flags, (show) => plan({}, show));
  if (!flags.quiet) printNotes(planned.summaries, planned.notes.map(reworded));
  const writes = !(flags.dryRun || flags.diff || flags.check || flags.stdout);
  if (writes && (await confirm(planned, !flags.verify, cwd)) === "verify") answers.verify = true;
  await deliverPlan({ ...planned, summaries: [], notes: [] }, { ...flags, verify: answers.verify }, cwd);
  printEquivalent(answers);
}

/** The variants that suit what the code has shown, the best first. */
function usualFor({ values, closer }: Held, language: Language): string[] {
  const needsNoLock = language.id === "java" && !closer && !values.throws;
  return [...(values.params ? ["configured"] : []), ...(needsNoLock ? ["holder"] : []), "lazy", "async"];
}

/** The language that the command would take, unless the project and the flags leave room for doubt. */
async function askLanguage(flags: Values, config: Values, cwd: string, disk: Disk): Promise<Language> {
  const variant = variantFor(flags.variant ?? "eager");
  const source = sourceChoice(flags.implements, cwd);
  const likely = chooseLanguage(variant, flags, { preferred: config.lang, source, cwd, disk });
  if (source || flags.lang) return likely;

  const claims = [...claimsAround(cwd, disk)];
  const isPlain = claims.every(({ language }) => language === likely) && claims.some(({ claim }) => claim > CLAIM.weak);
  if (isPlain || config.lang === likely.id) {
    printNotes([`Writing ${likely.label}.`], []);
    return likely;
  }
  const possible = LANGUAGES.filter((language) => allows(language, variant, flags));
  if (possible.length < 2) return likely;
  return askOne(
    "Language",
    possible.map((language) => ({ title: language.label, value: language })),
    likely,
  );
}

async function confirm({ files, specs }: Plan, mayVerify: boolean, cwd: string): Promise<"write" | "verify"> {
  const offersVerify = mayVerify && specs.some(({ steps }) => steps.length > 0);
  const question = offersVerify
    ? "Write these files? (Y/n, v to verify too, s to see the code)"
    : "Write these files? (Y/n, or s to see the code)";
  const paint = paintFor("stderr");
  for (;;) {
    writeLines(
      "stderr",
      files.map(({ path, role }) => `  ${paint("dim", role.padEnd(9))}  ${shownPath(cwd, path)}`),
    );
    const isKnown = (text: string) =>
      /^(y(es)?|no?|s(how)?|)$/i.test(text) || (offersVerify && /^v(erify)?$/i.test(text));
    const check = (text: string) => (isKnown(text) ? undefined : `Type y, n${offersVerify ? ", v" : ""} or s.`);
    const answer = (await askText(question, { check })).toLowerCase();
    if (answer.startsWith("n")) throw cancelled();
    if (!answer.startsWith("s")) return answer.startsWith("v") ? "verify" : "write";
    writeLines(
      "stderr",
      files.flatMap((file) => [paint("bold", `// ${shownPath(cwd, file.path)}`), textOf(file)]),
    );
  }
}
