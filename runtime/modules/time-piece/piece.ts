// A Time::Piece object: the nine fields of `localtime`, then the epoch and whether it is local.
import { arrayOf } from "../../core/dereference";
import { die } from "../../core/errors";
import { inheritsFrom } from "../../core/inheritance";
import type { Site } from "../../core/site";
import { blessInto } from "../../lifetimes/global";
import { type CalendarTime, type DateFields, daysInMonth, fromSeconds, toSeconds } from "../../time/calendar";
import { epochOfLocal, fieldsOf, timeList, zonedTime, type ZonedTime } from "../../time/zone";
import { newArray, type PerlArray } from "../../values/array";
import { isTrue, toChars, toNumber } from "../../values/convert";
import { Referent } from "../../values/referent";
import type { Value } from "../../values/value";
import { classStashOf } from "../module";

export const NAME = "Time::Piece";
export const EPOCH = 9;
export const IS_LOCAL = 10;

export const isPiece = (value: Value): value is PerlArray =>
  value instanceof Referent && value.blessed !== undefined && inheritsFrom(value.blessed, NAME);

export const isLocal = (invocant: Value): boolean => isPiece(invocant) && isTrue(invocant.fetch(IS_LOCAL));

/** Refuses a day that the month lacks, as Time::Local does. */
export function epochOf(fields: DateFields, local: boolean, site: Site): number {
  const last = daysInMonth(fields.year, fields.month);
  if (fields.day < 1 || fields.day > last) die(site, `Day '${fields.day}' out of range 1..${last}`);
  return local ? epochOfLocal(fields) : toSeconds(fields);
}

/** `invocant` gives the class. */
export function newPiece(invocant: Value, epoch: Value, local: boolean, site: Site): PerlArray {
  const seconds = Math.floor(toNumber(epoch, site));
  if (!Number.isSafeInteger(seconds)) die(site, `Time ${toChars(epoch)} is out of range`);
  const piece = newArray([...timeList(zonedTime(seconds, local)), epoch, +local]);
  blessInto(piece, classStashOf(invocant));
  return piece;
}

export class Piece {
  readonly local: boolean;
  readonly epoch: Value;
  readonly seconds: number;
  /** As stored, whatever has become of the zone since. */
  readonly time: CalendarTime;

  constructor(
    readonly self: Value,
    readonly site: Site,
  ) {
    const list = arrayOf(self, site);
    this.local = isLocal(self);
    this.time = fromSeconds(toSeconds(fieldsOf(list.values())));
    this.epoch = list.fetch(EPOCH) ?? list.store(EPOCH, epochOf(this.time, this.local, site));
    this.seconds = toNumber(this.epoch);
  }

  /** In today's zone. */
  get zoned(): ZonedTime {
    return zonedTime(Math.floor(this.seconds), this.local);
  }

  /** Another of the same class and kind. */
  at(epoch: number): Value {
    return newPiece(this.self, epoch, this.local, this.site);
  }
}
