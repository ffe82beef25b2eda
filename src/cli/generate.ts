import { resolve } from "node:path";
import { type Document, inMemory, LIMITS } from "../input/document.js";
import { parseDocument } from "../input/parse-document.js";
import { badInput, ioError, SingletonGenError } from "../model/errors.js";
import type { Values } from "../model/values.js";
import { readInput, tooLarge } from "../project/input-files.js";
import { planBatch } from "../run/plan-batch.js";
import { didYouMean, quote } from "../text/wording.js";
import { unknownVariant, variantNamed } from "../variants/index.js";
import { specFlags } from "./command-line.js";
import { firstWords } from "./commands.js";
import { canAsk, deliverPlan, refuseMixedModes } from "./deliver.js";
import { printNotes, talks, withProgress } from "./report.js";
import { isTerminal, write } from "./terminal.js";

export async function runGenerate(words: string[], given: Values, cwd: string): Promise<void> {
  refuseMixedModes(given);
  const flags = await withPipedSnippet(withPositionals(words, given));
  if ((flags.variant === undefined || flags.name === undefined) && canAsk(flags)) {
    return (await import("./wizard.js")).runWizard(flags, cwd);
  }
  return generateFrom(inMemory({}), flags, cwd);
}

export async function runWrap(file: string | undefined, flags: Values, cwd: string): Promise<void> {
  refuseMixedModes(flags);
  if ((file === undefined || flags.only?.includes("")) && canAsk(flags)) {
    return (await import("./wrap-questions.js")).askAndWrap(file, flags, cwd);
  }
  if (file === undefined) {
    throw badInput(
      "missing required argument 'source-file'.",
      'Name the file, as in "singleton-gen wrap src/legacy.ts".',
    );
  }
  return generateFrom(inMemory({ wrap: file }), flags, cwd);
}

export async function runApply(file: string, flags: Values, cwd: string): Promise<void> {
  refuseMixedModes(flags);
  const name = file === "-" ? "standard input" : file;
  const bytes =
    file === "-" ? await readStandardInput(name, "the specs") : readInput(resolve(cwd, file), name, LIMITS.bytes);
  const notes = new Set<string>();
  const document = await parseDocument(bytes, { shown: name, encoding: flags.encoding, notes });
  return generateFrom(document, flags, cwd, notes);
}

async function generateFrom(
  document: Document,
  flags: Values,
  cwd: string,
  notes: Iterable<string> = [],
): Promise<void> {
  const plan = await withProgress(flags, (onProgress) =>
    planBatch(document, { cwd, flags: specFlags(flags), onProgress }),
  );
  return deliverPlan({ ...plan, notes: [...notes, ...plan.notes] }, flags, cwd);
}

async function withPipedSnippet({ createFrom, ...flags }: Values): Promise<Values> {
  if (createFrom !== "-" || flags.create !== undefined) return { ...flags, ...(createFrom && { createFrom }) };
  const shown = "standard input";
  const notes = new Set<string>();
  const { decodeOrGuess } = await import("../text/guess-encoding.js");
  const create = decodeOrGuess(await readStandardInput(shown, "the code"), { shown, encoding: flags.encoding, notes });
  if (talks(flags)) printNotes([], [...notes]);
  // There is nothing left to read answers from.
  return { ...flags, create, yes: true };
}

function withPositionals(words: string[], flags: Values): Values {
  const keys = isOnlyAName(words, flags) ? (["name"] as const) : (["variant", "name"] as const);
  const open = keys.filter((key) => flags[key] === undefined);
  const filled: Values = {
    ...flags,
    ...Object.fromEntries(words.slice(0, open.length).map((word, index) => [open[index], word])),
  };
  if (words.length > open.length && open.length < 2) {
    throw badInput("the variant or the name is given both as a word and as a flag.", "Give each of them once.");
  }
  // Checked before the wizard starts, and here, where a mistyped command is as likely as a mistyped variant.
  if (filled.variant !== undefined && !variantNamed(filled.variant)) {
    const suggestion = didYouMean(filled.variant, firstWords());
    throw unknownVariant(
      filled.variant,
      suggestion || ' The variant comes first, as in "singleton-gen lazy AppConfig".',
    );
  }
  if (words.length > open.length) {
    throw badInput(
      `${quote(words[open.length])} is one word too many.`,
      'Quote a name or value that has spaces ("app config"), and repeat a flag for each item of a list.',
    );
  }
  return filled;
}

/** One word that is no variant is the name, unless it looks like a mistyped variant or command. */
function isOnlyAName([word, second]: string[], flags: Values): boolean {
  if (word === undefined || second !== undefined || flags.name !== undefined || variantNamed(word)) return false;
  return /[A-Z./]/.test(word) || didYouMean(word, firstWords()) === "";
}

async function readStandardInput(name: string, what: string): Promise<Buffer> {
  if (isTerminal("stdin")) write("stderr", `Type ${what}, then Ctrl-D.\n`);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of process.stdin) {
      size += chunk.length;
      if (size > LIMITS.bytes) throw tooLarge(name, LIMITS.bytes);
      chunks.push(chunk);
    }
  } catch (error) {
    throw error instanceof SingletonGenError ? error : ioError("read", name, error);
  }
  return Buffer.concat(chunks);
}
