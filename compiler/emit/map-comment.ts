// The comment that ties code to its source map. Its text must not start a line of our own bundles, where jest and
// other tools would take it for theirs.

export const mapComment = (url: string): string => `//# sourceMappingURL=${url}\n`;

export const inlineMapComment = (map: string): string =>
  mapComment(`data:application/json;base64,${Buffer.from(map).toString("base64")}`);
