// `node --import perl2js/register`.
import { register } from "node:module";

register("./hooks.mjs", import.meta.url);
