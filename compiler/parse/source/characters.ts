// Character classes of Perl source, by code unit. Past the end `charCodeAt` gives NaN, which is in none of them.

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
export const isLower = (code: number): boolean => code >= 97 && code <= 122;
export const isUpper = (code: number): boolean => code >= 65 && code <= 90;
export const isLetter = (code: number): boolean => isLower(code) || isUpper(code);
export const isWordStart = (code: number): boolean => isLetter(code) || code === 95;
export const isWordPart = (code: number): boolean => isWordStart(code) || isDigit(code);
export const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

export const FIRST_NON_ASCII = 0x80;

/** `"".includes` would accept the empty string that `charAt` gives past the end. */
export const isOneOf = (character: string, choices: string): boolean => character !== "" && choices.includes(character);

/** From a letter to its control character, as in `$^W` and `\cW`, or back. */
export const toggleControl = (character: string): string => String.fromCharCode(character.charCodeAt(0) ^ 64);

/** A name as messages show it, with `^W` for a control character at its start. */
export const withCaret = (name: string): string => (name < " " ? `^${toggleControl(name)}${name.slice(1)}` : name);
