export { add, divide, modulo, multiply, negate, power, subtract } from "./arithmetic";
export * from "./bitwise";
export {
  atLeast,
  atMost,
  compare,
  equal,
  greaterThan,
  lessThan,
  notEqual,
  stringAtLeast,
  stringAtMost,
  stringCompare,
  stringEqual,
  stringGreater,
  stringLess,
  stringNotEqual,
} from "./comparison";
export * from "./conditions";
export {
  integerAdd,
  integerAtLeast,
  integerAtMost,
  integerCompare,
  integerDivide,
  integerEqual,
  integerGreater,
  integerLess,
  integerModulo,
  integerMultiply,
  integerNegate,
  integerNotEqual,
  integerPower,
  integerSubtract,
} from "./integer";
export * from "./logic";
export * from "./ranges";
export { decrement, decrementing, increment, incrementing } from "./steps";
export { concat, concatAll, repeat, repeatList } from "./strings";
export * from "./products";
export { smartMatch } from "./smartmatch";
