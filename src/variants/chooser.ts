import type { LanguageId, VariantId } from "../model/public-types.js";
import type { OptionKey } from "../model/values.js";
import { AWAITING, ON_THE_JVM, SCRIPTS } from "../model/values.js";

export interface Recommendation {
  variant: VariantId;
  because: string;
}

interface Question {
  ask: string;
  answers: Answer[];
}

interface Answer {
  say: string;
  /** The first answer that has one settles the variant. */
  recommend?: Recommendation;
  /** The options that meet this need in a variant that is settled already. */
  adds?: OptionKey[];
  /** A settled variant that cannot meet the need, and gives way. */
  replaces?: VariantId;
  languages?: readonly LanguageId[];
}

const pick = (variant: VariantId, because: string): Recommendation => ({ variant, because });

/** "Help me choose": the first answer that speaks against `eager` decides. */
export const QUESTIONS: readonly Question[] = [
  {
    ask: "How many do you need?",
    answers: [
      { say: "One for the whole program" },
      { say: "One for each key, such as a tenant", recommend: pick("multiton", "it keeps one instance for each key") },
      { say: "One for each thread or request", recommend: pick("scoped", "each thread or request gets its own") },
      { say: "One each of many services", recommend: pick("registry", "it builds each once and closes them in order") },
      {
        say: "One of several implementations, picked by name",
        recommend: pick("factory", "it maps typed keys to implementations"),
      },
      {
        say: "One among many machines",
        recommend: pick("cluster", "the processes elect one, through PostgreSQL or ZooKeeper"),
      },
    ],
  },
  {
    ask: "Must tests be able to replace it with a fake?",
    answers: [{ say: "No" }, { say: "Yes", recommend: pick("di", "callers see an interface that tests can override") }],
  },
  {
    ask: "What does building it involve?",
    answers: [
      { say: "Nothing much" },
      {
        say: "Settings known only at start-up",
        recommend: pick("configured", "init() takes the settings, exactly once"),
        adds: ["params"],
      },
      {
        say: "Settings, and work that must be awaited",
        languages: AWAITING,
        recommend: pick("configured", "init() takes the settings, and can be awaited"),
        adds: ["params", "async"],
      },
      {
        say: "Work that can fail",
        recommend: pick("lazy", "a failure reaches the caller and is tried again"),
        adds: ["throws"],
      },
      {
        say: "Work that must be awaited",
        languages: AWAITING,
        recommend: pick("async", "concurrent callers share one set-up"),
        adds: ["async"],
      },
      {
        say: "Slow work that cannot fail",
        languages: ON_THE_JVM,
        recommend: pick("holder", "it is built on first use, with no lock"),
      },
      {
        say: "Slow work that cannot fail",
        languages: SCRIPTS,
        recommend: pick("lazy", "it is built on first use"),
      },
    ],
  },
  {
    ask: "Does its life need any care?",
    answers: [
      { say: "No" },
      {
        say: "Yes: it must be closed at the end",
        recommend: pick("lazy", "it can be closed, and built anew"),
        adds: ["close"],
        replaces: "holder",
      },
      {
        say: "Yes: reflection or serialization could make a second",
        languages: ON_THE_JVM,
        recommend: pick("enum", "the JVM itself forbids a second one"),
      },
      {
        say: "Yes: it must survive hot reload, or two copies of its module",
        languages: SCRIPTS,
        adds: ["global"],
        recommend: pick("holder", "every copy of the module shares the one on globalThis"),
      },
      {
        say: "Yes: both closing and hot reload",
        languages: SCRIPTS,
        adds: ["close", "global"],
        recommend: pick("lazy", "it can be closed, and can live on globalThis"),
      },
    ],
  },
];

/** Why the first variant on offer is taken, when no answer has picked one. */
export const WHEN_NOTHING_OBJECTS = "it is the simplest, and nothing speaks against it";
