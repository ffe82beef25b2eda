import { catalogueOf } from "../support/releases.js";

const BOTH = "java typescript";

/** Matches a catalogue that has at least release 1's variants, keys, languages and options. */
export const CATALOGUE = catalogueOf([
  ["eager", BOTH, "interface implements methods guard serializable state"],
  ["lazy", BOTH, "interface implements methods locking guard serializable state"],
  ["holder", BOTH, "interface implements methods guard serializable state"],
  ["enum", "java", "interface implements methods"],
  ["async", "typescript", "interface implements methods guard"],
  ["configured", BOTH, "interface implements methods params guard"],
  ["multiton", BOTH, "interface implements methods keyType guard"],
  ["scoped", BOTH, "interface implements methods guard"],
  ["registry", BOTH, "interface implements methods"],
  ["factory", BOTH, "implements methods products reflective"],
  ["di", BOTH, "implements methods framework"],
]);
