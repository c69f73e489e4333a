#include "reports/glyphs.h"

#include <ctype.h>

/* Those that have a spelling in ASCII come first, and a search for one stops after them. */
/* clang-format off */
static const Glyph glyphs[] = {
    {"\\", "λ", "\\lambda"}, {"/\\", "Λ", "\\Lambda"}, {"->", "→", "\\to"},
    {"-->", "⟶", "\\longrightarrow"}, {"=>", "⇒", "\\Rightarrow"},
    {"==>", "⟹", "\\Longrightarrow"}, {"<-", "←", "\\leftarrow"}, {"|->", "↦", "\\mapsto"},
    {"|-", "⊢", "\\vdash"}, {"-|", "⊣", "\\dashv"}, {"|=", "⊨", "\\models"}, {"!=", "≠", "\\neq"},
    {"<=", "≤", "\\leq"}, {">=", "≥", "\\geq"}, {"forall", "∀", "\\forall"},
    {"exists", "∃", "\\exists"}, {"~", "∼", "\\sim"}, {NULL, "⇓", "\\Downarrow"},
    {NULL, "⇑", "\\Uparrow"}, {NULL, "⇐", "\\Leftarrow"}, {NULL, "↓", "\\downarrow"},
    {NULL, "↑", "\\uparrow"}, {NULL, "↪", "\\hookrightarrow"}, {NULL, "×", "\\times"},
    {NULL, "·", "\\cdot"}, {NULL, "•", "\\bullet"}, {NULL, "∘", "\\circ"},
    {NULL, "∅", "\\emptyset"}, {NULL, "∈", "\\in"}, {NULL, "∉", "\\notin"},
    {NULL, "⊆", "\\subseteq"}, {NULL, "⊂", "\\subset"}, {NULL, "⊑", "\\sqsubseteq"},
    {NULL, "∪", "\\cup"}, {NULL, "∩", "\\cap"}, {NULL, "⊔", "\\sqcup"}, {NULL, "⊓", "\\sqcap"},
    {NULL, "∧", "\\wedge"}, {NULL, "∨", "\\vee"}, {NULL, "¬", "\\neg"}, {NULL, "⊤", "\\top"},
    {NULL, "⊥", "\\bot"}, {NULL, "≡", "\\equiv"}, {NULL, "≈", "\\approx"},
    {NULL, "⟨", "\\langle"}, {NULL, "⟩", "\\rangle"}, {NULL, "⌊", "\\lfloor"},
    {NULL, "⌋", "\\rfloor"}, {NULL, "⌈", "\\lceil"}, {NULL, "⌉", "\\rceil"},
    {NULL, "⊕", "\\oplus"}, {NULL, "⊗", "\\otimes"}, {NULL, "★", "\\star"},
    {NULL, "α", "\\alpha"}, {NULL, "β", "\\beta"}, {NULL, "γ", "\\gamma"}, {NULL, "δ", "\\delta"},
    {NULL, "ε", "\\varepsilon"}, {NULL, "ζ", "\\zeta"}, {NULL, "η", "\\eta"},
    {NULL, "θ", "\\theta"}, {NULL, "ι", "\\iota"}, {NULL, "κ", "\\kappa"}, {NULL, "μ", "\\mu"},
    {NULL, "ν", "\\nu"}, {NULL, "ξ", "\\xi"}, {NULL, "π", "\\pi"}, {NULL, "ρ", "\\rho"},
    {NULL, "σ", "\\sigma"}, {NULL, "τ", "\\tau"}, {NULL, "υ", "\\upsilon"},
    {NULL, "φ", "\\varphi"}, {NULL, "χ", "\\chi"}, {NULL, "ψ", "\\psi"}, {NULL, "ω", "\\omega"},
    {NULL, "Γ", "\\Gamma"}, {NULL, "Δ", "\\Delta"}, {NULL, "Θ", "\\Theta"}, {NULL, "Ξ", "\\Xi"},
    {NULL, "Π", "\\Pi"}, {NULL, "Σ", "\\Sigma"}, {NULL, "Φ", "\\Phi"}, {NULL, "Ψ", "\\Psi"},
    {NULL, "Ω", "\\Omega"}, {NULL, "⟦", "[\\![" }, {NULL, "⟧", "]\\!]"}, {NULL, "′", "'"},
    {NULL, "−", "-"},
};
/* clang-format on */

static bool spells(const char *spelling, const char *token) {
    return spelling && *spelling == *token && strcmp(spelling, token) == 0;
}

const Glyph *glyph_spelled(const char *token) {
    bool is_ascii = (uint8_t)*token < 0x80;
    for (size_t i = 0; i < COUNT_OF(glyphs) && (!is_ascii || glyphs[i].ascii); i++)
        if (spells(is_ascii ? glyphs[i].ascii : glyphs[i].unicode, token)) return &glyphs[i];
    return NULL;
}

/* In a formula. A character that LaTeX has no name for is left to the document's fonts. */
static void add_characters(Text *text, const char *word, size_t length) {
    for (size_t at = 0, width; at < length; at += width) {
        int32_t code = text_decode(word + at, length - at, &width);
        const char *one = text_format("%.*s", (int)width, word + at);
        const Glyph *glyph = code != '\\' ? glyph_spelled(one) : NULL;
        if (glyph)
            text_printf(text, "{%s}", glyph->latex);
        else if (code >= 0x80 || strchr("-\"`", code))
            text_printf(text, code == '-' && !isalpha((uint8_t)*word) ? "{%s}" : "\\mbox{%s}", one);
        else if (strchr("#$%&_{} ", code))
            text_printf(text, "\\%s", one);
        else if (code == '\\' || code == '^')
            text_add(text, code == '^' ? "{\\uparrow}" : "{\\backslash}");
        else
            text_printf(text, isalnum(code) || strchr("'()[]", code) ? "%s" : "{%s}", one);
    }
}

static void add_in(Text *text, const char *font, const char *word, size_t length) {
    text_printf(text, "%s{", font);
    add_characters(text, word, length);
    text_add_char(text, '}');
}

void latex_prose(Text *text, const char *words) { add_in(text, "\\mathrm", words, strlen(words)); }

static void add_metavariable(Text *text, const char *word) {
    size_t length = strlen(word), stem = 0, width = 0;
    for (int32_t code; stem < length; stem += width) {
        code = text_decode(word + stem, length - stem, &width);
        if (stem > 0 &&
            ((code < 0x80 && !isalpha(code) && code != '_') || (code >= 0x2000 && code < 0x2100)))
            break;
    }
    add_in(text, "\\mathit", word, stem);
    Text index = {0}, primes = {0};
    for (size_t at = stem; at < length; at += width) {
        int32_t code = text_decode(word + at, length - at, &width);
        bool is_prime = code == '\'' || code == 0x2032;
        text_add_char(is_prime ? &primes : &index, (char)(is_prime ? '\'' : '0' + code % 16));
    }
    if (index.length > 0) text_printf(text, "_{%s}", text_string(&index));
    text_add(text, text_string(&primes));
}

/* The user's own spaces are kept, so each symbol is in braces, which take away LaTeX's. */
void latex_word(Text *text, Mark mark, const char *word) {
    const Glyph *glyph = glyph_spelled(word);
    if (mark == MARK_SPACE)
        text_add(text, "\\;");
    else if (mark == MARK_META)
        add_metavariable(text, word);
    else if (glyph)
        text_printf(text, "{%s}", glyph->latex);
    else
        add_in(text,
               !isalpha((uint8_t)*word) ? ""
               : mark == MARK_TOKEN     ? "\\mathsf"
                                        : "\\mathrm",
               word, strlen(word));
}
