import type { PromptObject } from "prompts";
import { cancelled } from "../errors.js";
import { fitted, wantsColour } from "./terminal.js";

export interface Answer<T> {
  title: string;
  value: T;
}

type Question = Omit<PromptObject, "name">;

/** What is wrong with an answer, or nothing. */
type Fault = string | undefined;

async function ask<T>(question: Question): Promise<T> {
  // The colour library inside prompts knows neither NO_COLOR nor the terminal.
  if (!wantsColour("stderr")) process.env.NODE_DISABLE_COLORS = "1";
  const { default: prompts } = await import("prompts");
  let cancel = () => {};
  try {
    return await new Promise<T>((resolve, reject) => {
      cancel = () => reject(cancelled());
      // At the end of input, prompts would wait for ever and the process would exit with 0.
      process.stdin.once("end", cancel).once("error", cancel);
      prompts({ ...question, name: "answer", stdout: process.stderr }, { onCancel: cancel }).then(
        ({ answer }) => resolve(answer),
        reject,
      );
    });
  } finally {
    process.stdin.off("end", cancel).off("error", cancel);
  }
}

export async function askOne<T>(message: string, answers: Answer<T>[], initial?: T): Promise<T> {
  const index = await ask<number>({
    type: "select",
    message,
    hint: "(arrows, then Enter)",
    choices: answers.map(({ title }, value) => ({ title, value })),
    initial: Math.max(
      0,
      answers.findIndex(({ value }) => value === initial),
    ),
    optionsPerPage: 14,
    onRender(this: { done: boolean; selection: { title: string } }) {
      // Once chosen, an answer is shown without the explanation that follows it.
      if (this.done) this.selection.title = this.selection.title.split("  ")[0] ?? "";
    },
  } as Question);
  return (answers[index] as Answer<T>).value;
}

export function askSome<T>(message: string, answers: Answer<T>[]): Promise<T[]> {
  return ask({
    type: "multiselect",
    message,
    hint: "(Space picks, Enter goes on)",
    instructions: false,
    choices: answers,
    onRender(this: { done: boolean; value: { title: string }[] }) {
      if (this.done) for (const item of this.value) item.title = item.title.split("  ")[0] ?? "";
    },
  } as Question);
}

/** `asTyped` judges each keystroke, and `check` the finished answer. */
export async function askText(
  message: string,
  rules: { initial?: string; asTyped?: (text: string) => Fault; check: (text: string) => Promise<Fault> },
): Promise<string> {
  let judged = "";
  const answer = await ask<string>({
    type: "text",
    message,
    initial: rules.initial,
    async validate(text: string) {
      const fault = await rules.check(text.trim());
      return fault === undefined || narrow(fault);
    },
    onRender(this: { value: string; error: boolean; errorMsg: string }) {
      if (this.value === judged) return;
      judged = this.value;
      const fault = judged.trim() ? rules.asTyped?.(judged) : undefined;
      this.error = fault !== undefined;
      this.errorMsg = narrow(fault ?? "");
    },
  } as Question);
  return answer.trim();
}

/** prompts draws two columns before each line of a fault. */
function narrow(fault: string): string {
  return fitted(fault.replace(/^/gm, "   "), "   ").replace(/^ {3}/gm, "");
}
