// The names that `\p{...}` accepts, matched loosely as Perl does and mapped to the properties V8 knows.
import { type CharSet, MAX_UNICODE, complement, everything, fromEnds, fromRanges, nativeSet } from "./char-set";
import { isPosixName, namedClass } from "./named-classes";

const CATEGORIES =
  "L Letter,LC Cased_Letter,Lu Uppercase_Letter,Ll Lowercase_Letter,Lt Titlecase_Letter,Lm Modifier_Letter," +
  "Lo Other_Letter,M Mark Combining_Mark,Mn Nonspacing_Mark,Mc Spacing_Mark,Me Enclosing_Mark,N Number," +
  "Nd Decimal_Number Digit,Nl Letter_Number,No Other_Number,P Punctuation Punct,Pc Connector_Punctuation," +
  "Pd Dash_Punctuation,Ps Open_Punctuation,Pe Close_Punctuation,Pi Initial_Punctuation,Pf Final_Punctuation," +
  "Po Other_Punctuation,S Symbol,Sm Math_Symbol,Sc Currency_Symbol,Sk Modifier_Symbol,So Other_Symbol,Z Separator," +
  "Zs Space_Separator,Zl Line_Separator,Zp Paragraph_Separator,C Other,Cc Control Cntrl,Cf Format,Cs Surrogate," +
  "Co Private_Use,Cn Unassigned";

const BINARY =
  "AHex ASCII_Hex_Digit,Alpha Alphabetic,Assigned,Bidi_C Bidi_Control,Bidi_M Bidi_Mirrored,CI Case_Ignorable,Cased," +
  "CWCF Changes_When_Casefolded,CWCM Changes_When_Casemapped,CWL Changes_When_Lowercased," +
  "CWKCF Changes_When_NFKC_Casefolded,CWT Changes_When_Titlecased,CWU Changes_When_Uppercased,Dash," +
  "DI Default_Ignorable_Code_Point,Dep Deprecated,Dia Diacritic,Emoji,EComp Emoji_Component,EMod Emoji_Modifier," +
  "EBase Emoji_Modifier_Base,EPres Emoji_Presentation,ExtPict Extended_Pictographic,Ext Extender," +
  "Gr_Base Grapheme_Base,Gr_Ext Grapheme_Extend,Hex Hex_Digit,IDSB IDS_Binary_Operator,IDST IDS_Trinary_Operator," +
  "IDC ID_Continue,IDS ID_Start,Ideo Ideographic,Join_C Join_Control,LOE Logical_Order_Exception,Lower Lowercase," +
  "Math,NChar Noncharacter_Code_Point,Pat_Syn Pattern_Syntax,Pat_WS Pattern_White_Space,QMark Quotation_Mark," +
  "Radical,RI Regional_Indicator,STerm Sentence_Terminal,SD Soft_Dotted,Term Terminal_Punctuation," +
  "UIdeo Unified_Ideograph,Upper Uppercase,VS Variation_Selector,White_Space WSpace Space,XIDC XID_Continue," +
  "XIDS XID_Start";

/** Scripts whose names are more than one capitalised word, and so cannot be guessed from a loose spelling. */
const COMPOUND_SCRIPTS =
  "Anatolian_Hieroglyphs,Bassa_Vah,Canadian_Aboriginal,Caucasian_Albanian,Cypro_Minoan,Dives_Akuru," +
  "Egyptian_Hieroglyphs,Gunjala_Gondi,Hanifi_Rohingya,Imperial_Aramaic,Inscriptional_Pahlavi,Inscriptional_Parthian," +
  "Kayah_Li,Khitan_Small_Script,Linear_A,Linear_B,Masaram_Gondi,Meetei_Mayek,Mende_Kikakui,Meroitic_Cursive," +
  "Meroitic_Hieroglyphs,New_Tai_Lue,Nyiakeng_Puachue_Hmong,Ol_Chiki,Old_Hungarian,Old_Italic,Old_North_Arabian," +
  "Old_Permic,Old_Persian,Old_Sogdian,Old_South_Arabian,Old_Turkic,Old_Uyghur,Pahawh_Hmong,Pau_Cin_Hau,Phags_Pa," +
  "Psalter_Pahlavi,SignWriting,Sora_Sompeng,Syloti_Nagri,Tai_Le,Tai_Tham,Tai_Viet,Warang_Citi,Zanabazar_Square";

export const loosely = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

/** The first spelling in the entry of `table` that has `name` among its spellings. */
function canonical(table: string, name: string): string | undefined {
  const entries = table.split(",").map((entry) => entry.split(" "));
  return entries.find((spellings) => spellings.some((spelling) => loosely(spelling) === name))?.[0];
}

function category(name: string, caseless: boolean): CharSet | undefined {
  const found = name === "l&" ? "LC" : canonical(CATEGORIES, name);
  if (!found) return undefined;
  if (found === "Cn") return complement(nativeSet("\\P{Cn}"));
  return nativeSet(`\\p{${caseless && /^L[ult]$/.test(found) ? "LC" : found}}`);
}

function binary(name: string, caseless: boolean): CharSet | undefined {
  const found = canonical(BINARY, name);
  if (!found) return undefined;
  return nativeSet(`\\p{${caseless && (found === "Upper" || found === "Lower") ? "Cased" : found}}`);
}

function script(property: string, name: string): CharSet | undefined {
  if (!/^[a-z]+$/.test(name)) return undefined;
  const source = `\\p{${property}=${canonical(COMPOUND_SCRIPTS, name) ?? name[0].toUpperCase() + name.slice(1)}}`;
  try {
    new RegExp(source, "u");
    return nativeSet(source);
  } catch {
    return undefined;
  }
}

function perlProperty(name: string, caseless: boolean): CharSet | undefined {
  switch (name) {
    case "all":
      return everything();
    case "any":
    case "unicode":
      return fromRanges([0, MAX_UNICODE]);
    case "l1":
    case "latin1":
      return fromEnds("\x80\xff");
    case "horizspace":
      return namedClass("blank", "u");
    case "vertspace":
      return namedClass("vertical", "u");
    case "spaceperl":
    case "xperlspace":
      return namedClass("space", "u");
    case "perlspace":
    case "perlword":
      return namedClass(name.slice("perl".length), "a");
    case "title":
    case "titlecase":
      return nativeSet(caseless ? "\\p{Cased}" : "\\p{Lt}");
  }
  const [, prefix, base] = /^(x?posix)?(.*)$/s.exec(name)!;
  // A bare `Punct` is the general category, which lacks the nine ASCII symbols of the POSIX class.
  if (!isPosixName(base) || name === "punct") return undefined;
  return namedClass(base, prefix === "posix" ? "a" : "u", caseless);
}

const singleForm = (name: string, caseless: boolean): CharSet | undefined =>
  perlProperty(name, caseless) ?? category(name, caseless) ?? binary(name, caseless) ?? script("scx", name);

function compoundForm(property: string, value: string, caseless: boolean): CharSet | undefined {
  if (/^(gc|(general)?category)$/.test(property)) return category(value, caseless);
  if (/^(sc|script)$/.test(property)) return script("sc", value);
  if (/^(scx|scriptextensions)$/.test(property)) return script("scx", value);
  const set = binary(property, caseless);
  if (set && /^(y|yes|t|true)$/.test(value)) return set;
  return set && /^(n|no|f|false)$/.test(value) ? complement(set) : undefined;
}

/** A property that needs no table besides V8's. */
export function builtinProperty(written: string, caseless: boolean): CharSet | undefined {
  const [name, value] = loosely(written.replace(/\bL_\s*$/i, "LC")).split(/[=:](.*)/s);
  const unprefixed = name.replace(/^is/, "");
  if (value !== undefined) return compoundForm(unprefixed, value, caseless);
  return singleForm(name, caseless) ?? (unprefixed === name ? undefined : singleForm(unprefixed, caseless));
}
