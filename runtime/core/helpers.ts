export { newArray } from "../values/array";
export { isTrue, stringify, toChars, toInteger } from "../values/convert";
export { hashFrom, newHash, newRecord } from "../values/hash";
export {
  assignSlot,
  cellOf,
  literalFor,
  newScalar,
  readOnlyCell,
  referenceTo,
  slotFor,
  valueOf,
  valuesOf,
} from "../values/scalar";
export { field, shapeOf } from "../values/shape";
export { flaggedIf } from "../values/text";
export { isList, listOrLast, nothing, toList } from "../values/value";
export { applyAttributes } from "./attributes";
export { aliasedCallee, callCode, callShared, lvalueCallee, readingCallee } from "./calls";
export { closure } from "./code";
export { arrayOf, codeOf, codeReference, globOf, hashOf, namedCode, scalarOf, undefinedContainer } from "./dereference";
export { currentFrame, enter, enterWithArguments, leave } from "./frames";
export { globValue } from "./glob";
export { assignGlob, globCell, globSlot } from "./glob-assignment";
export { lastMatch, restoreMatch } from "./interpreter";
export * from "./jumps";
export * from "./lists";
export {
  assignLocalGlob,
  deleteLocalElement,
  deleteLocalEntry,
  localArguments,
  localArray,
  localElement,
  localEntry,
  localEntryValue,
  localGlob,
  localHash,
  localScalar,
  localUndefined,
  localValue,
} from "./local";
export { callOnFirst, methodCache, resolveMethod } from "./methods";
export {
  defer,
  hold,
  leaveMatchingSub,
  leaveSub,
  saveScalar,
  scopeMark,
  unwind,
  unwindKeeping,
  unwindSub,
} from "./scope";
export { site } from "./site";
export * from "./subs";
export { awaitFailure, failEval, isFailure, catchEval, checkpoint, enterEval, leaveEval, recover } from "./try";
export * from "./variables";
export { nextInstance, openVariable, reach, withPad } from "./open-pads";
export { expireWithScope } from "./pad";
