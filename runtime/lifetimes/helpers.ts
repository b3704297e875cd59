export { freeTemporaries, mortal, mortalAll, owned, temporariesMark } from "./counts";
