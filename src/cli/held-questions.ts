import { NeedsOption } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { Language } from "../model/spec.js";
import type { Values } from "../model/values.js";
import { askCode } from "./ask-code.js";
import { askText } from "./ask-text.js";
import { paintFor, writeLines } from "./terminal.js";

const EXAMPLES = { java: "new ObjectMapper()", kotlin: "OkHttpClient()", typescript: "new Pool({ max: 4 })" };
/** `Pool`, `java.time.Clock`, `pg#Pool` or `Map<String, Long>`, and no call. */
const TYPE_NAME = /^(\S+#[\w$]+|([a-z]\w*\.)*[A-Z][\w$.]*)(<.*>)?$/;

interface Asking {
  language: Language;
  /** The variant, where it is settled. */
  variant: string | undefined;
  plan(more: Values): Promise<Plan>;
  /** A refusal in the wizard's words. */
  faultOf(error: unknown): string;
}

/** What the user's code shows. */
export interface Held {
  /** `of` or `create`, and whatever else the code needs. */
  values: Values;
  /** The method that most likely closes it. */
  closer: string | undefined;
}

/** Asks for the code that makes the instance, and only for what cannot be told from that. Nothing for a new class. */
export async function askWhatItHolds(asking: Asking): Promise<Held | undefined> {
  const { language, faultOf } = asking;
  const hint = `Paste the code that makes it, as in ${EXAMPLES[language.family]}, or name its type. For a new class, just press Enter.`;
  let state: State | undefined;
  const tryWith = (values: Values) =>
    settle(values, asking).then((settled) => {
      state = settled;
      return undefined;
    }, faultOf);

  await askCode("What is it", hint, async (text) =>
    text === "" ? undefined : tryWith(TYPE_NAME.test(text) ? { of: text } : { create: text }),
  );
  const paint = paintFor("stderr");
  writeLines("stderr", [
    `${paint("green", "✔")} ${paint("bold", "What is it")} ${paint("dim", "›")} ${state ? "An existing type" : "A new class"}`,
  ]);
  while (state?.need) {
    const { values, need } = state;
    const answered = (type: string): Values =>
      need.option === "of"
        ? { ...values, of: type }
        : { ...values, params: [...(values.params ?? []), `${need.subject}:${type}`] };
    await askText(need.option === "of" ? "Its type" : `Type of ${need.subject}, which callers will pass`, {
      initial: need.option === "of" ? "" : language.stringType,
      check: (type) => (type === "" ? "Give a type." : tryWith(answered(type))),
    });
  }
  return state && { values: state.values, closer: state.plan?.specs[0]?.closers?.()[0] };
}

/** Either it compiles, or there is something to ask. */
interface State {
  values: Values;
  plan?: Plan;
  need?: NeedsOption;
}

/** Adds what the code shows that it needs: awaiting, a key, and checked exceptions. */
async function settle(values: Values, asking: Asking): Promise<State> {
  try {
    // Of all variants, this one takes the most.
    return {
      values,
      plan: await asking.plan({ variant: asking.variant ?? "configured", name: "Example", tests: false, ...values }),
    };
  } catch (error) {
    if (!(error instanceof NeedsOption)) throw error;
    const { option, subject } = error;
    if (option === "async") return settle({ ...values, async: true }, asking);
    if (option === "throws") {
      if (values.throws?.includes(subject)) throw error;
      return settle({ ...values, throws: [...(values.throws ?? []), subject] }, asking);
    }
    if (subject === "key" && !asking.variant && !values.variant)
      return settle({ ...values, variant: "multiton" }, asking);
    return { values, need: error };
  }
}
