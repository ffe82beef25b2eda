import type { PromptObject } from "prompts";
import { cancelled } from "../model/errors.js";
import { wantsColour } from "./terminal.js";

export interface Answer<T> {
  title: string;
  value: T;
}

type Question = Omit<PromptObject, "name">;

/** Every variant fits, and a terminal of 24 rows holds it. */
const PAGE = 14;

/** Once chosen, an answer is shown without the explanation that follows it. */
function dropExplanation(answer: { title: string }): void {
  answer.title = answer.title.replace(/ {2}.*/, "");
}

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
    optionsPerPage: PAGE,
    onRender(this: { done: boolean; selection: { title: string } }) {
      if (this.done) dropExplanation(this.selection);
    },
  } as Question);
  return (answers[index] as Answer<T>).value;
}

export function askSome<T>(message: string, answers: (Answer<T> & { selected?: boolean })[]): Promise<T[]> {
  return ask({
    type: "multiselect",
    message,
    hint: "(Space picks, Enter goes on)",
    instructions: false,
    choices: answers,
    optionsPerPage: PAGE,
    onRender(this: { done: boolean; value: { title: string }[] }) {
      if (this.done) this.value.forEach(dropExplanation);
    },
  } as Question);
}
