export { join } from "./join";
