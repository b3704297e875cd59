// An HTTP server whose receipts are laid out by a Perl module. In this folder:
//
//   npx perl2js build lib/Receipt.pm --bundle
//   node server.mjs
//   curl -d '[{"name": "tea", "price": 2.5}]' http://127.0.0.1:8080/
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import Receipt from "./Receipt.mjs";

const MAX_BYTES = 100_000;

async function answer(request) {
  if (request.method !== "POST") return [405, "POST a JSON array of items\n"];
  if (!(request.headers["content-length"] <= MAX_BYTES)) return [413, `Send at most ${MAX_BYTES} bytes\n`];
  const items = await json(request).catch(() => undefined);
  if (!Array.isArray(items)) return [400, "POST a JSON array of items\n"];

  const receipt = Receipt.new();
  try {
    for (const item of items) receipt.add(item);
    return [200, receipt.text()];
  } catch (error) {
    // `value` is what the Perl died with.
    if (error.value?.reason) return [400, `${error.value.reason}\n`];
    console.error(error);
    return [500, "Internal error\n"];
  } finally {
    receipt[Symbol.dispose]();
  }
}

const server = createServer(async (request, response) => {
  const [status, text] = await answer(request);
  response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
});
server.listen(process.env.PORT ?? 8080, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}/`));
