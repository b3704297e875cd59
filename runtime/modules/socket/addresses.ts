// Internet addresses as text and as bytes.

const octets = (bytes: string): number[] => Array.from(bytes, (byte) => byte.charCodeAt(0));

export const formatVersion4 = (bytes: string): string => octets(bytes).join(".");

export function parseVersion4(text: string): string | undefined {
  const parts = /^\d{1,3}(?:\.\d{1,3}){3}$/.test(text) ? text.split(".").map(Number) : [];
  return parts.length > 0 && parts.every((part) => part < 256) ? String.fromCharCode(...parts) : undefined;
}

export function parseVersion6(text: string): string | undefined {
  const group = (digits: string): string | undefined =>
    /^[\da-f]{1,4}$/i.test(digits)
      ? String.fromCharCode(parseInt(digits, 16) >> 8, parseInt(digits, 16) & 0xff)
      : undefined;
  const halves = text.split("::").map((half) => (half === "" ? [] : half.split(":")));
  const parts = halves.map((half) =>
    half.map((part) => group(part) ?? (text.endsWith(`:${part}`) ? parseVersion4(part) : undefined)),
  );
  if (parts.length > 2 || parts.flat().includes(undefined)) return undefined;
  const [start, end] = parts.map((half) => half.join(""));
  if (parts.length === 1) return start.length === 16 ? start : undefined;
  return start.length + end.length < 16 ? start.padEnd(16 - end.length, "\0") + end : undefined;
}

export function formatVersion6(bytes: string): string {
  if (bytes.startsWith(`${"\0".repeat(10)}\xff\xff`)) return `::ffff:${formatVersion4(bytes.slice(12))}`;
  const all = octets(bytes);
  const text = Array.from({ length: 8 }, (_, i) => ((all[2 * i] << 8) | all[2 * i + 1]).toString(16)).join(":");
  const [longest] = (text.match(/\b0(?::0)+\b/g) ?? []).toSorted((a, b) => b.length - a.length);
  return longest ? text.replace(new RegExp(`:?\\b${longest}\\b:?`), "::") : text;
}
