// Reading a list of layers such as `:raw:encoding(UTF-16)`, and applying it to a stream.
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { EINVAL, ENOENT, fail } from "../../host/errors";
import { BufferLayer } from "./buffer-layer";
import { CrlfLayer } from "./crlf-layer";
import { DescriptorStream } from "./descriptor-stream";
import { pushEncoding } from "./encoding-layer";
import { Filter } from "./filter";
import type { Stream } from "./stream";
import { findViaClass, pushVia } from "./via-layer";

export interface Layer {
  readonly name: string;
  readonly argument?: string;
}

export const isLayerName = (name: string): boolean =>
  /^(?:raw|bytes|utf8|crlf|pop|unix|perlio|stdio|scalar|encoding|via|pending)$/.test(name);

export function parseLayers(site: Site, text: string): Layer[] | undefined {
  const refuse = (message: string, errno: number): undefined => (warnIf(site, "layer", message), fail(errno));
  const layers: Layer[] = [];
  for (let rest = text; (rest = rest.replace(/^[\s:]+/, "")) !== "";) {
    const [written, name, argument] = /^([A-Za-z_]\w*)(?:\(((?:[^()]|\([^()]*\))*)\))?/.exec(rest) ?? [];
    if (written === undefined) {
      const quote = rest[0] === "'" ? '"' : "'";
      return refuse(
        `Invalid separator character ${quote}${rest[0]}${quote} in PerlIO layer specification ${rest}`,
        EINVAL,
      );
    }
    if (rest[written.length] === "(") return refuse(`Argument list not closed for PerlIO layer "${rest}"`, EINVAL);
    if (!isLayerName(name)) return refuse(`Unknown PerlIO layer "${name}"`, ENOENT);
    // This must fail before the file is opened, which may empty it.
    if (name === "via" && !findViaClass(site, argument ?? "")) return undefined;
    layers.push({ name, argument });
    rest = rest.slice(written.length);
  }
  return layers;
}

/** The layers that `use open` or `-C` has chosen for files opened here. */
export function defaultLayers(site: Site, writing: boolean): Layer[] {
  const chosen = site.hints.hash?.[writing ? "open>" : "open<"];
  return (typeof chosen === "string" && parseLayers(site, chosen)) || [];
}

/** Returns the new top of the stack. `mode` is as `fopen` would have it, for a layer written in Perl. */
function pushLayer(site: Site, top: Stream, { name, argument = "" }: Layer, mode: string): Stream | undefined {
  switch (name) {
    case "utf8":
    case "bytes":
      top.utf8 = name === "utf8";
      return top;
    case "raw":
      while (top instanceof Filter) top = top.pop();
      top.utf8 = false;
      return top;
    case "pop":
      if (top instanceof DescriptorStream && top.names.length > 1) top.setLayers(top.names.slice(0, -1));
      return top instanceof Filter ? top.pop() : top;
    case "crlf":
      return top instanceof CrlfLayer ? top : Object.assign(new CrlfLayer(top), { utf8: top.utf8 });
    case "encoding":
      return pushEncoding(site, top, argument) ?? fail(EINVAL);
    case "via":
      return pushVia(site, top, argument, mode);
    default:
      if (name === "scalar") return top;
      if (!(top instanceof DescriptorStream)) return new BufferLayer(top);
      top.setLayers([...top.names, name]);
      return top;
  }
}

/** From the bottom up. */
export function layerNames(top: Stream): string[] {
  return [...(top.below ? layerNames(top.below) : []), ...top.names, ...(top.utf8 ? ["utf8"] : [])];
}

/** Stops at the first layer that fails, and gives the stack as it then is. */
export function pushLayers(site: Site, stream: Stream, layers: Layer[], mode: string): { top: Stream; ok: boolean } {
  let top = stream;
  for (const layer of layers) {
    const next = pushLayer(site, top, layer, mode);
    if (!next) return { top, ok: false };
    top = next;
  }
  return { top, ok: true };
}
