import { perl } from "../../core/interpreter";
import { ioState } from "../state";

/** Sets `$?`, and returns it. */
export function setChildStatus(status: number): number {
  return (perl.status = ioState().nativeStatus = status);
}
