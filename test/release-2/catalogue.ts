import { catalogueOf } from "../support/releases.js";

const ALL = "java kotlin typescript javascript";

/** Matches a catalogue that has at least the variants, languages and options that release 2 added. */
export const CATALOGUE = catalogueOf([
  ["eager", ALL, "of create throws global"],
  ["lazy", ALL, "of create close throws params global"],
  ["holder", ALL, "of create close throws global"],
  ["enum", "java kotlin", "throws"],
  ["async", "kotlin typescript javascript", "of create close global"],
  ["configured", ALL, "of create close throws async global"],
  ["multiton", ALL, "of create close throws async global"],
  ["scoped", ALL, "of create throws global"],
  ["registry", ALL, "throws global"],
  ["factory", ALL, "throws params global"],
  ["di", ALL, "of create close throws params async global"],
  ["cluster", ALL, "engine global interface implements methods guard"],
]);
