/* The Unicode properties that ECMA-262 allows in `\p{...}`, as of Unicode 15. It wants names
 * spelled exactly, where PCRE2 is loose about them and knows others. The data behind them is
 * PCRE2's. */
#include <string.h>

#include "plugins/common/pattern/charset.h"

/* A space ends each entry, and slashes part its names. The first is the one for PCRE2. */
static const char CATEGORIES[] =
    "C/Other Cc/Control/cntrl Cf/Format Cn/Unassigned Co/Private_Use Cs/Surrogate L/Letter "
    "LC/Cased_Letter Ll/Lowercase_Letter Lm/Modifier_Letter Lo/Other_Letter Lt/Titlecase_Letter "
    "Lu/Uppercase_Letter M/Mark/Combining_Mark Mc/Spacing_Mark Me/Enclosing_Mark "
    "Mn/Nonspacing_Mark N/Number Nd/Decimal_Number/digit Nl/Letter_Number No/Other_Number "
    "P/Punctuation/punct Pc/Connector_Punctuation Pd/Dash_Punctuation Pe/Close_Punctuation "
    "Pf/Final_Punctuation Pi/Initial_Punctuation Po/Other_Punctuation Ps/Open_Punctuation "
    "S/Symbol Sc/Currency_Symbol Sk/Modifier_Symbol Sm/Math_Symbol So/Other_Symbol Z/Separator "
    "Zl/Line_Separator Zp/Paragraph_Separator Zs/Space_Separator ";

static const char BINARY[] =
    "ASCII ASCII_Hex_Digit/AHex Alphabetic/Alpha Any Bidi_Control/Bidi_C Bidi_Mirrored/Bidi_M "
    "Case_Ignorable/CI Cased Changes_When_Casefolded/CWCF Changes_When_Casemapped/CWCM "
    "Changes_When_Lowercased/CWL Changes_When_NFKC_Casefolded/CWKCF Changes_When_Titlecased/CWT "
    "Changes_When_Uppercased/CWU Dash Default_Ignorable_Code_Point/DI Deprecated/Dep "
    "Diacritic/Dia Emoji Emoji_Component/EComp Emoji_Modifier/EMod Emoji_Modifier_Base/EBase "
    "Emoji_Presentation/EPres Extended_Pictographic/ExtPict Extender/Ext Grapheme_Base/Gr_Base "
    "Grapheme_Extend/Gr_Ext Hex_Digit/Hex IDS_Binary_Operator/IDSB IDS_Trinary_Operator/IDST "
    "ID_Continue/IDC ID_Start/IDS Ideographic/Ideo Join_Control/Join_C "
    "Logical_Order_Exception/LOE Lowercase/Lower Math Noncharacter_Code_Point/NChar "
    "Pattern_Syntax/Pat_Syn Pattern_White_Space/Pat_WS Quotation_Mark/QMark Radical "
    "Regional_Indicator/RI Sentence_Terminal/STerm Soft_Dotted/SD Terminal_Punctuation/Term "
    "Unified_Ideograph/UIdeo Uppercase/Upper Variation_Selector/VS White_Space/space/WSpace "
    "XID_Continue/XIDC XID_Start/XIDS ";

static const char SCRIPTS[] =
    "Adlm/Adlam Aghb/Caucasian_Albanian Ahom Arab/Arabic Armi/Imperial_Aramaic Armn/Armenian "
    "Avst/Avestan Bali/Balinese Bamu/Bamum Bass/Bassa_Vah Batk/Batak Beng/Bengali Bhks/Bhaiksuki "
    "Bopo/Bopomofo Brah/Brahmi Brai/Braille Bugi/Buginese Buhd/Buhid Cakm/Chakma "
    "Cans/Canadian_Aboriginal Cari/Carian Cham Cher/Cherokee Chrs/Chorasmian Copt/Coptic/Qaac "
    "Cpmn/Cypro_Minoan Cprt/Cypriot Cyrl/Cyrillic Deva/Devanagari Diak/Dives_Akuru Dogr/Dogra "
    "Dsrt/Deseret Dupl/Duployan Egyp/Egyptian_Hieroglyphs Elba/Elbasan Elym/Elymaic Ethi/Ethiopic "
    "Geor/Georgian Glag/Glagolitic Gong/Gunjala_Gondi Gonm/Masaram_Gondi Goth/Gothic Gran/Grantha "
    "Grek/Greek Gujr/Gujarati Guru/Gurmukhi Hang/Hangul Hani/Han Hano/Hanunoo Hatr/Hatran "
    "Hebr/Hebrew Hira/Hiragana Hluw/Anatolian_Hieroglyphs Hmng/Pahawh_Hmong "
    "Hmnp/Nyiakeng_Puachue_Hmong Hung/Old_Hungarian Ital/Old_Italic Java/Javanese Kali/Kayah_Li "
    "Kana/Katakana Kawi Khar/Kharoshthi Khmr/Khmer Khoj/Khojki Kits/Khitan_Small_Script "
    "Knda/Kannada Kthi/Kaithi Lana/Tai_Tham Laoo/Lao Latn/Latin Lepc/Lepcha Limb/Limbu "
    "Lina/Linear_A Linb/Linear_B Lisu Lyci/Lycian Lydi/Lydian Mahj/Mahajani Maka/Makasar "
    "Mand/Mandaic Mani/Manichaean Marc/Marchen Medf/Medefaidrin Mend/Mende_Kikakui "
    "Merc/Meroitic_Cursive Mero/Meroitic_Hieroglyphs Mlym/Malayalam Modi Mong/Mongolian Mroo/Mro "
    "Mtei/Meetei_Mayek Mult/Multani Mymr/Myanmar Nagm/Nag_Mundari Nand/Nandinagari "
    "Narb/Old_North_Arabian Nbat/Nabataean Newa Nkoo/Nko Nshu/Nushu Ogam/Ogham Olck/Ol_Chiki "
    "Orkh/Old_Turkic Orya/Oriya Osge/Osage Osma/Osmanya Ougr/Old_Uyghur Palm/Palmyrene "
    "Pauc/Pau_Cin_Hau Perm/Old_Permic Phag/Phags_Pa Phli/Inscriptional_Pahlavi "
    "Phlp/Psalter_Pahlavi Phnx/Phoenician Plrd/Miao Prti/Inscriptional_Parthian Rjng/Rejang "
    "Rohg/Hanifi_Rohingya Runr/Runic Samr/Samaritan Sarb/Old_South_Arabian Saur/Saurashtra "
    "Sgnw/SignWriting Shaw/Shavian Shrd/Sharada Sidd/Siddham Sind/Khudawadi Sinh/Sinhala "
    "Sogd/Sogdian Sogo/Old_Sogdian Sora/Sora_Sompeng Soyo/Soyombo Sund/Sundanese "
    "Sylo/Syloti_Nagri Syrc/Syriac Tagb/Tagbanwa Takr/Takri Tale/Tai_Le Talu/New_Tai_Lue "
    "Taml/Tamil Tang/Tangut Tavt/Tai_Viet Telu/Telugu Tfng/Tifinagh Tglg/Tagalog Thaa/Thaana Thai "
    "Tibt/Tibetan Tirh/Tirhuta Tnsa/Tangsa Toto Ugar/Ugaritic Vaii/Vai Vith/Vithkuqi "
    "Wara/Warang_Citi Wcho/Wancho Xpeo/Old_Persian Xsux/Cuneiform Yezi/Yezidi Yiii/Yi "
    "Zanb/Zanabazar_Square Zinh/Inherited/Qaai Zyyy/Common Zzzz/Unknown ";

/* The first name of the entry that has `name`; empty when none does. */
static pm_text find_entry(const char *table, pm_text name) {
    const char *entry = table;
    for (const char *at = table; *at;) {
        size_t size = strcspn(at, "/ ");
        if (size == name.size && !memcmp(at, name.bytes, size)) {
            return (pm_text){entry, strcspn(entry, "/ ")};
        }
        at += size + 1;
        if (at[-1] == ' ') entry = at;
    }
    return (pm_text){"", 0};
}

static bool is_named(pm_text name, const char *entry) { return find_entry(entry, name).size != 0; }

static pm_text find_category(pm_text name) {
    return is_named(name, "LC/Cased_Letter ") ? (pm_text){"L&", 2} : find_entry(CATEGORIES, name);
}

bool charset_add_property(charset *set, pm_arena *arena, pm_text name, bool negated) {
    const char *equals = memchr(name.bytes, '=', name.size);
    const char *prefix = "";
    pm_text found = {"", 0};
    if (equals) {
        pm_text key = {name.bytes, (size_t)(equals - name.bytes)};
        pm_text value = {equals + 1, name.size - key.size - 1};
        if (is_named(key, "gc/General_Category ")) found = find_category(value);
        if (is_named(key, "sc/Script ")) prefix = "sc=";
        if (is_named(key, "scx/Script_Extensions ")) prefix = "scx=";
        if (*prefix) found = find_entry(SCRIPTS, value);
    } else if (is_named(name, "Assigned ")) {
        found = (pm_text){"Cn", 2};
        negated = !negated;
    } else {
        found = find_category(name);
        if (!found.size) found = find_entry(BINARY, name);
    }
    property_item *item = found.size ? pm_arena_alloc(arena, 1, sizeof *item) : NULL;
    if (!item) return false;
    item->spelling = pm_arena_printf(arena, "\\%c{%s%.*s}", negated ? 'P' : 'p', prefix,
                                     (int)found.size, found.bytes);
    item->next = set->properties;
    set->properties = item;
    return true;
}
