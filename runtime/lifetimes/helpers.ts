export { freeTemporaries, mortal, mortalAll, owned, temporariesMark } from "./counts";

export * from "./variables";
