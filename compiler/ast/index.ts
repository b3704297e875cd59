export type * from "./expressions";
export type * from "./names";
export type * from "./statements";
