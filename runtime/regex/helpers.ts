export { embeddedCode, patternSite } from "./interpolation";
export { listOfAllMatches, listOfMatch, matches, matchesNext, matchesVariable } from "./matching";
export { positionCell, positionOf, setPosition, study } from "./position";
export { quotePattern } from "./regexp";
export { onceOnly, reset } from "./reset";
export { split, splitSparsely, splitStepwise } from "./split";
export { startSubstitution } from "./substitution";
export { transliteration } from "./transliteration";
export { captured } from "./variables";
