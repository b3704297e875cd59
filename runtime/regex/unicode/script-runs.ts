export const isScriptRun = (chars: string): boolean => chars !== undefined;
