export * from "./builders";
export type * from "./nodes";
