// The release of Perl that this implements.
export const PERL_VERSION = "5.36.0";
export const PERL_MINOR = 36;
export const PERL_VERSION_PARTS: readonly number[] = [5, PERL_MINOR, 0];
