import type { Variant } from "../model/spec.js";
import { ON_THE_JVM } from "../model/values.js";
import { CLASS_OPTIONS, classFiles } from "./files.js";

const OF_EVERY_ENUM = "name/0 ordinal/0 values/0 valueOf/1 compareTo/1 getDeclaringClass/0 describeConstable/0";

export const enumVariant: Variant = {
  id: "enum",
  summary: "One instance that the JVM itself protects.",
  useWhen: "reflection and serialization must never make a second",
  api: ["Name.INSTANCE", "Name.getInstance()"],
  guarantees: ["Reflection, cloning and serialization make no second one."],
  limits: ["It is built when the class is initialised, and cannot extend a class.", "Its fields are not serialized."],
  only: { languages: ON_THE_JVM, because: "its enums are not classes", nearest: "eager" },
  options: ["throws", ...CLASS_OPTIONS],
  refuses: {
    of: "its constant is the instance",
    close: "its one instance can never be built anew",
    guard: "the JVM already forbids constructing an enum",
    serializable: "an enum already deserializes to its one constant",
    state: "an enum is serialized by name alone, without its fields",
  },
  reserved: { java: ["getInstance/0", "clone/0", "finalize/0", "equals/1", "hashCode/0", ...OF_EVERY_ENUM.split(" ")] },
  files: classFiles,
  usage: ({ name }) => [`${name}.INSTANCE`],
};
