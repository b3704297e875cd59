// Stepping through UTF-16 by whole characters.

export function nextOffset(chars: string, at: number): number {
  return at < chars.length && chars.codePointAt(at)! > 0xffff ? at + 2 : at + 1;
}

export function previousOffset(chars: string, at: number): number {
  return at > 1 && chars.codePointAt(at - 2)! > 0xffff ? at - 2 : at - 1;
}
