import type { Analyser } from "../analyser.js";
import { checkstyle } from "./checkstyle.js";
import { cpd } from "./cpd.js";
import { detekt } from "./detekt.js";
import { javac } from "./javac.js";
import { kotlinc } from "./kotlinc.js";
import { ktlint } from "./ktlint.js";
import { pmd } from "./pmd.js";
import { spotBugs } from "./spotbugs.js";

export const ANALYSERS: readonly Analyser[] = [javac, kotlinc, checkstyle, pmd, cpd, spotBugs, ktlint, detekt];
