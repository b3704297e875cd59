// interop.test.ts runs this beside the built modules, in plain Node as an app would be.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { inspect } from "node:util";
import Item from "./Item.mjs";
import Till, * as till from "./Till.mjs";

const { same, show, halves, equal } = till;

function caught(body) {
  try {
    body();
  } catch (error) {
    return error;
  }
  assert.fail("nothing was thrown");
}

test("calls methods, subs and callbacks, in either context", () => {
  const sale = Till.new();
  assert.equal(
    sale
      .add({ price: 2 })
      .add({ price: 3 })
      .total((price) => price * 2),
    10,
  );
  assert.deepEqual(sale.prices.list(), [2, 3]);
  assert.equal(halves("ab"), "a|b");
  assert.deepEqual(halves.list("é😀"), ["é", "😀"]);
  assert.equal(till.delete("x"), "deleted x");
  assert.equal(till.RATE(), 20);
  const next = till.counter(5);
  assert.deepEqual([next(), next()], [5, 6]);
  for (const name of ["croak", "sum0", "DESTROY", "then"]) assert.ok(!(name in till), name);
});

test("passes plain values both ways", () => {
  for (const value of [1, -0.5, NaN, 2 ** 53 - 1, 2n ** 63n, true, false, undefined, "", "é", "😀"])
    assert.equal(same(value), value);
  assert.equal(same(null), undefined);
  assert.equal(same(5n), 5);
  assert.deepEqual(
    [1e15, 2n ** 70n, [], {}, () => {}].map((value) => show(value)),
    ["1000000000000000", "1180591620717411303424", "ARRAY", "HASH", "CODE"],
  );
});

test("keeps bytes intact", () => {
  assert.deepEqual(till.packed.bytes(0, 200, 255), Buffer.from([0, 200, 255]));
  assert.deepEqual(same.bytes(new Uint8Array([1, 233, 2]).subarray(1)), Buffer.from([233, 2]));
  assert.equal(same.bytes(undefined), undefined);
  assert.throws(() => same.bytes("😀"), /Wide character/);
});

test("copies shared, cyclic and deep data", () => {
  const shared = [1];
  const data = { a: shared, b: shared };
  data.self = data;
  const copy = same(data);
  assert.ok(copy !== data && copy.self === copy && copy.a === copy.b);
  assert.equal(equal(shared, shared), true);
  let chain = [];
  for (let i = 0; i < 100_000; i++) chain = [chain];
  assert.equal(same(chain).length, 1);
  const tricky = same(JSON.parse('{"__proto__": {"admin": true}}'));
  assert.deepEqual(Object.keys(tricky), ["__proto__"]);
  assert.equal(tricky.admin, undefined);
});

test("keeps identity, and is no promise", async () => {
  const [sale, callback, date, item] = [Till.new(), () => {}, new Date(0), Item.new("tea")];
  for (const value of [sale, callback, date, till.counter(0)]) assert.equal(same([value])[0], value);
  assert.equal(till.year_of(date), 1970);
  assert.equal(await sale, sale);
  assert.equal(await item, item);
  assert.equal(sale.missing, undefined);
  assert.equal(`${item} ${item.label()} ${JSON.stringify(item)}`, "item tea tea {}");
  assert.match(inspect(sale), /^\[Perl Till=HASH\(0x\w+\)\]$/);
});

test("shares one interpreter between modules", () => {
  assert.equal(show(Item.new("tea")), "Shop::Item");
  assert.equal(Till.new().add(Item.new("tea")).total(), 1);
});

test("frees an object when it is disposed or collected", async () => {
  const [kept, disposed] = [Till.new("name", "kept"), Till.new("name", "disposed")];
  disposed[Symbol.dispose]();
  disposed[Symbol.dispose]();
  assert.deepEqual(till.destroyed(), ["disposed"]);
  assert.throws(() => disposed.total(), /disposed/);
  assert.throws(() => same(disposed), /disposed/);
  (() => void Till.new("name", "dropped"))();
  const log = [];
  for (let tries = 0; tries < 100 && log.length === 0; tries++) {
    await turn();
    globalThis.gc();
    log.push(...till.destroyed());
  }
  assert.deepEqual(log, ["dropped"]);
  assert.equal(kept.total(), 0);
});

test("turns die into an Error with the Perl frames", () => {
  const error = caught(() => till.outer("broken"));
  assert.ok(error instanceof Error);
  assert.deepEqual({ ...error }, { value: "broken at lib/Till.pm line 51.\n", file: "lib/Till.pm", line: 51 });
  assert.deepEqual(error.stack.split("\n").slice(0, 3), [
    "PerlError: broken at lib/Till.pm line 51.",
    "    at Till::inner (lib/Till.pm:51)",
    "    at Till::outer (lib/Till.pm:53)",
  ]);
  assert.match(error.stack.split("\n")[3], /module\.mjs/);
  assert.deepEqual(caught(() => till.outer({ code: 4 })).value, { code: 4 });
  const item = Item.new("tea");
  assert.equal(caught(() => till.outer(item)).value, item);
  assert.match(caught(till.complain).message, /^no change/);
});

test("turns a JavaScript exception into a Perl one", () => {
  const error = new TypeError("boom");
  const thrower = (value) => () => {
    throw value;
  };
  assert.equal(till.trap(thrower(error)), error);
  assert.match(till.trap_text(thrower(new TypeError("boom"))), /^TypeError: boom at lib\/Till.pm line \d+\.\n$/);
  assert.equal(
    till.trap(() => till.outer("inner\n")),
    "inner\n",
  );
  for (const value of [error, "text", undefined])
    assert.equal(
      caught(() => Till.new().add({}).total(thrower(value))),
      value,
    );
  const getter = Object.defineProperty({}, "key", { get: thrower(error), enumerable: true });
  assert.equal(
    caught(() => same(getter)),
    error,
  );
});

test("leaves the host as it was", () => {
  const state = () => [process.cwd(), process.umask(), process.title, { ...process.env }, Object.keys(globalThis)];
  const before = state();
  assert.equal(till.meddle(), "nperl");
  assert.equal(caught(() => till.quit(3)).status, 3);
  assert.equal(caught(() => till.trap(() => till.quit(4))).status, 4);
  assert.equal(halves("ab"), "a|b");
  assert.deepEqual(state(), before);
});
