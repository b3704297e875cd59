// The options that several commands share.
import { LIFETIME_CHOICES } from "../../driver/scan";

export const sharedOptions = {
  I: { type: "string", array: true, requiresArg: true, default: [] as string[], describe: "Add a library folder" },
  lifetimes: {
    choices: LIFETIME_CHOICES,
    default: "auto",
    describe: "Count references, so that DESTROY and weaken act when perl's would",
  },
} as const;

export const surveyOptions = {
  ...sharedOptions,
  json: { type: "boolean", default: false, describe: "Print errors and warnings as JSON" },
  include: {
    type: "string",
    array: true,
    requiresArg: true,
    default: [] as string[],
    describe: "Include a module whose name is computed at run time",
  },
} as const;
