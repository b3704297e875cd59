// Everything that compiled code may call. The interface is private: built code carries its own copy.
export * from "./builtins/helpers";
export * from "./core/helpers";
export * from "./io/helpers";
export * from "./lifetimes/helpers";
export * from "./loader/helpers";
export * from "./operators/helpers";
export * from "./regex/helpers";
export * from "./text/helpers";
