import { badInput, type SingletonGenError } from "../model/errors.js";
import type { Variant } from "../model/spec.js";
import { loose } from "../text/case.js";
import { didYouMean, quote } from "../text/wording.js";
import { asyncVariant } from "./async.js";
import { cluster } from "./cluster.js";
import { configured } from "./configured.js";
import { di } from "./di.js";
import { eager } from "./eager.js";
import { enumVariant } from "./enum.js";
import { factory } from "./factory.js";
import { holder } from "./holder.js";
import { lazy } from "./lazy.js";
import { multiton } from "./multiton.js";
import { registry } from "./registry.js";
import { scoped } from "./scoped.js";

export const VARIANTS: readonly Variant[] = [
  eager,
  lazy,
  holder,
  enumVariant,
  asyncVariant,
  configured,
  multiton,
  scoped,
  registry,
  factory,
  di,
  cluster,
];

export function variantNamed(written: string): Variant | undefined {
  const word = loose(written);
  return VARIANTS.find(({ id, aliases }) => id === word || aliases?.some((alias) => loose(alias) === word));
}

export function variantFor(written: string): Variant {
  const variant = variantNamed(written);
  if (variant) return variant;
  const ids = VARIANTS.map(({ id }) => id);
  throw unknownVariant(written, didYouMean(written, ids));
}

export function unknownVariant(written: string, hint: string): SingletonGenError {
  return badInput(`unknown variant ${quote(written)}.${hint}`, 'Run "singleton-gen list" to see them all.', "variant");
}
