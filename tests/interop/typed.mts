// interop.test.ts checks this with `tsc --strict`, against the declarations that the build wrote.
import Item from "./Item.mjs";
import Till, { delete as remove, halves, packed, type TillObject } from "./Till.mjs";
import { run } from "./tool.mjs";

const till: TillObject = Till.new("name", "front").add({ price: 2 }).add(Item.new("tea"));
export const total: number = till.total((price) => price * 2);
export const parts: string[] = halves.list("ab");
export const bytes: Uint8Array | undefined = packed.bytes(1, 2);
export const label: string = Item.new("tea").label();
export const status: Promise<number> = run({ args: ["a"], stdin: "" }).then((result) => result.status);
till[Symbol.dispose]();

// @ts-expect-error A signature says how many arguments there are.
remove();
// @ts-expect-error There is no such method.
till.refund();
