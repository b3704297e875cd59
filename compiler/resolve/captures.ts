// What follows when a sub names a variable that it does not own.
import type { Binding, Sub } from "../ast";
import type { ResolveContext } from "./context";

/** Whether the sub takes its outer variables once, at compile time, rather than each time it is reached. */
const bindsAtCompileTime = (sub: Sub): boolean => sub.role === "named" || sub.role === "phase" || sub.role === "format";

export function noteCapture(context: ResolveContext, binding: Binding, user: Sub): void {
  let throughNamedSub = false;
  for (let sub: Sub | undefined = user; sub && sub !== binding.owner; sub = sub.parent) {
    if (sub.captures.has(binding) && !bindsAtCompileTime(sub) && !throughNamedSub) break;
    if (sub.parent) binding.captured = true;
    if (bindsAtCompileTime(sub)) binding.firstInstance = true;
    if (sub.role === "named" && !sub.captures.has(binding)) throughNamedSub = true;
    sub.captures.add(binding);
  }
  if (throughNamedSub) warnUnshared(context, binding);
}

/** A named sub keeps the first instance of the variable, while its owner makes a new one on each call. */
function warnUnshared(context: ResolveContext, binding: Binding): void {
  const { owner } = binding;
  if (!owner || owner.role === "file" || owner.role === "phase") return;
  const subject = `${binding.sigil === "&" ? "Subroutine" : "Variable"} "${binding.sigil}${binding.name}"`;
  if (owner.role === "anonymous" && owner.captures.size > 0) context.warn("closure", `${subject} is not available`);
  else if (binding.declarator === "my") context.warn("closure", `${subject} will not stay shared`);
}

export function noteVisibleToEval(binding: Binding, user: Sub): void {
  binding.seenByEval = true;
  binding.outlivedByEval ||= user !== binding.owner;
  for (let sub: Sub | undefined = user; sub && sub !== binding.owner; sub = sub.parent) {
    if (bindsAtCompileTime(sub)) binding.firstInstance = true;
  }
}
