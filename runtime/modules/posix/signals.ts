// signal.h, on top of `%SIG`.
import { bless } from "../../builtins/references";
import { hashOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { perInterpreter, perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { EINTR, EINVAL, fail } from "../../host/errors";
import { SIGKILL, signalNames, SIGSTOP } from "../../host/signal-names";
import { blockedSignals, deliverSignals, pendingSignals, waitForSignal } from "../../host/signals";
import { isTrue, toInteger } from "../../values/convert";
import { newHash, PerlHash } from "../../values/hash";
import type { Value } from "../../values/value";
import { defineSubs, systemResult } from "../extension/arguments";
import { OpaqueClass } from "../extension/opaque";
import { PackageBuilder } from "../module";
import { CONSTANTS } from "./constants";

const { SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK, SIGRTMIN, SIGRTMAX } = CONSTANTS.signal_h as Record<string, number>;

const sets = new OpaqueClass<Set<number>>("POSIX::SigSet");
/** What `sigaction` was last told of each signal beside its handler, so that it can tell it back. */
const actions = perInterpreter(() => new Map<number, { mask: Set<number>; flags: number; safe: number }>());

/** The C library keeps two of the numbers for itself. */
const isSignal = (signal: number): boolean => signal > 0 && signal <= SIGRTMAX && (signal < 32 || signal >= SIGRTMIN);

function replace(set: Set<number>, signals: Iterable<number>): Value {
  const members = [...signals];
  set.clear();
  for (const signal of members) set.add(signal);
  return systemResult(true);
}

function installSets(): void {
  const change = (self: Value, signal: Value, how: "add" | "delete", site: Site): Value => {
    if (!isSignal(toInteger(signal))) return fail(EINVAL);
    sets.stateOf(self, site)[how](toInteger(signal));
    return systemResult(true);
  };
  defineSubs(new PackageBuilder(sets.name), {
    "new(packname = 0, ...)": (site, _want, [className, ...members]) => {
      const signals = members.map((signal) => toInteger(signal));
      const invalid = signals.find((signal) => !isSignal(signal));
      return invalid === undefined
        ? sets.create(new Set(signals), className)
        : die(site, `POSIX::Sigset->new: failed to add signal ${invalid}`);
    },
    "addset(sigset, sig)": (site, _want, [self, signal]) => change(self, signal, "add", site),
    "delset(sigset, sig)": (site, _want, [self, signal]) => change(self, signal, "delete", site),
    "emptyset(sigset)": (site, _want, [self]) => replace(sets.stateOf(self, site), []),
    "fillset(sigset)": (site, _want, [self]) =>
      replace(sets.stateOf(self, site), [...signalNames().keys()].filter(isSignal)),
    "ismember(sigset, sig)": (site, _want, [self, signal]) => +sets.stateOf(self, site).has(toInteger(signal)),
  });
}

function installActions(): void {
  const action = new PackageBuilder("POSIX::SigAction");
  action.sub("new", (site, _want, [className, handler, mask, flags]) =>
    bless(site, newHash(["HANDLER", handler, "MASK", mask, "FLAGS", isTrue(flags) ? flags : 0, "SAFE", 0]), className),
  );
  for (const name of ["handler", "mask", "flags", "safe"]) {
    action.sub(name, (site, _want, args) => {
      const [self, key] = [hashOf(args[0], site), name.toUpperCase()];
      return args.length > 1 ? self.store(key, args[1]) : self.fetch(key);
    });
  }
}

function changeAction(signal: number, action: Value, previous: Value, site: Site): Value {
  if (signal < 0) die(site, "Negative signals are not allowed");
  if (!isSignal(signal)) return fail(EINVAL);
  const [handlers, name] = [perl.glob("SIG").hash, signalNames()[signal]];
  if (isTrue(action) && !(action instanceof PerlHash && action.blessed))
    die(site, "action is not of type POSIX::SigAction");
  if (previous instanceof PerlHash) {
    const { mask = [], flags = 0, safe = 1 } = actions().get(signal) ?? {};
    previous.storePairs([
      "HANDLER",
      handlers.fetch(name) ?? "DEFAULT",
      "MASK",
      sets.create(new Set(mask)),
      "FLAGS",
      flags,
      "SAFE",
      safe,
    ]);
  }
  if (!(action instanceof PerlHash)) return systemResult(true);
  if (!action.exists("HANDLER")) die(site, "Can't supply an action without a HANDLER");
  if (signal === SIGKILL || signal === SIGSTOP) return fail(EINVAL);
  handlers.store(name, action.fetch("HANDLER"), site);
  const mask = new Set(sets.find(action.fetch("MASK")));
  actions().set(signal, { mask, flags: toInteger(action.fetch("FLAGS")), safe: +isTrue(action.fetch("SAFE")) });
  return systemResult(true);
}

function changeMask(how: number, wanted: Set<number> | undefined, previous: Set<number> | undefined): Value {
  const blocked = blockedSignals();
  const signals = [...(wanted ?? [])].filter((signal) => signal !== SIGKILL && signal !== SIGSTOP);
  if (previous) replace(previous, blocked);
  if (wanted && ![SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK].includes(how)) return fail(EINVAL);
  if (wanted && how === SIG_SETMASK) blocked.clear();
  for (const signal of signals) blocked[how === SIG_UNBLOCK ? "delete" : "add"](signal);
  deliverSignals();
  return systemResult(true);
}

/** Waits until a handler has run, with only these signals blocked. */
function suspend(mask: Set<number>): Value {
  const before = [...blockedSignals()];
  replace(blockedSignals(), mask);
  try {
    while (!waitForSignal(Infinity));
  } finally {
    replace(blockedSignals(), before);
  }
  return fail(EINTR);
}

export function installSignals(posix: PackageBuilder): void {
  installSets();
  installActions();
  defineSubs(posix, {
    "sigaction(sig, optaction, oldaction = 0)": (site, _want, [signal, action, previous]) =>
      changeAction(toInteger(signal), action, previous, site),
    "sigprocmask(how, sigset, oldsigset = 0)": (_site, _want, [how, set, previous]) =>
      changeMask(toInteger(how), sets.find(set), sets.find(previous)),
    "sigpending(sigset)": (site, _want, [set]) => replace(sets.stateOf(set, site), pendingSignals()),
    "sigsuspend(sigset)": (site, _want, [set]) => suspend(sets.stateOf(set, site)),
    "pause()": () => suspend(blockedSignals()),
  });
}
