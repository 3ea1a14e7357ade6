/* The expressions of cell rules. What CD++'s lexer trips over is accepted, and respelled for export. */
#include <glib/gi18n-lib.h>
#include <string.h>

#include "engine/formats/cells/rule-parser.h"
#include "engine/model/limits.h"
#include "engine/model/names.h"

/* Macros expand to long chains of one operator, which the compiler walks by recursion. */
#define MAX_HEIGHT 5000U

typedef enum {
    LOGIC,
    NEGATION,
    RELATION,
    SUM,
    PRODUCT,
    OPERAND,
} Level;

/* All five logical operators share one level. */
static const struct {
    GgadCellWord first, last;
} levels[] = {[LOGIC] = {GGAD_WORD_AND, GGAD_WORD_EQV},
              [RELATION] = {GGAD_WORD_EQUAL, GGAD_WORD_GREATEREQUAL},
              [SUM] = {GGAD_WORD_ADD, GGAD_WORD_MINUS},
              [PRODUCT] = {GGAD_WORD_MULTIPLY, GGAD_WORD_DIVIDE}};

static GgadRuleTerm *parse_level(GgadRuleParser *parser, Level level);

static void respell(const GgadRuleParser *parser, const char *at, gsize length, const char *text)
{
    const GgadRespelling change = {{(guint32)(at - parser->text), (guint32)length}, g_strdup(text)};
    g_array_append_val(parser->parsed->respellings, change);
}

static GgadRuleTerm *term_new(const GgadRuleParser *parser, GgadRuleTermKind kind, const char *start)
{
    GgadRuleTerm *term = g_new0(GgadRuleTerm, 1);
    term->kind = kind;
    term->span = ggad_rule_span_from(parser, start);
    g_ptr_array_add(parser->parsed->terms, term);
    return term;
}

static GgadRuleTerm *number_new(const GgadRuleParser *parser, const char *start, double value)
{
    GgadRuleTerm *term = term_new(parser, GGAD_RULE_TERM_NUMBER, start);
    term->number = value;
    return term;
}

static GgadRuleTerm *word_new(const GgadRuleParser *parser, GgadCellWord word, const char *start)
{
    GgadRuleTerm *term = term_new(parser, GGAD_RULE_TERM_WORD, start);
    term->word = word;
    term->is_condition = ggad_cell_words[word].is_condition;
    return term;
}

static GgadRuleTerm *typed(GgadRuleParser *parser, GgadRuleTerm *term, bool condition)
{
    if (!term || term->is_condition == condition)
        return term;
    return ggad_rule_fail(parser, term->span, "%s",
                          condition ? _("a condition is needed, not a number; compare it, as in (0,0) = 1")
                                    : _("a number is needed, not a condition; use if(condition, 1, 0)"));
}

/* Both may be NULL, after a fault. */
static GgadRuleTerm *with_operand(GgadRuleParser *parser, GgadRuleTerm *term, GgadRuleTerm *operand, char type)
{
    if (!term || !typed(parser, operand, type == 'c'))
        return NULL;
    term->operands[term->count++] = operand;
    term->height = MAX(term->height, operand->height + 1);
    term->span = ggad_rule_span_from(parser, parser->text + term->span.offset);
    return term->height <= MAX_HEIGHT
               ? term
               : ggad_rule_fail(parser, operand->span, _("there are over %u operators in a row; split the rule"),
                                MAX_HEIGHT);
}

static bool names(const char *text, const char *name)
{
    const gsize length = strlen(name);
    return g_ascii_strncasecmp(text, name, length) == 0 && ggad_name_span(text) == length;
}

static const GgadCellConstant *find_constant(const char *text)
{
    for (const GgadCellConstant *constant = ggad_cell_constants; constant->name; constant++)
        if (names(text, constant->name))
            return constant;
    return NULL;
}

static GgadCellWord find_function(const char *text)
{
    GgadCellWord word = GGAD_FIRST_FUNCTION;
    while (word < GGAD_WORD_COUNT && !names(text, ggad_cell_words[word].name))
        word++;
    return word;
}

bool ggad_rule_knows_word(const char *text)
{
    return find_constant(text) || find_function(text) != GGAD_WORD_COUNT;
}

static void respell_in_full(const GgadRuleParser *parser, const char *start, double value)
{
    char text[400];
    g_ascii_formatd(text, sizeof text, fabs(value) >= 1e-3 ? "%.12f" : "%.54f", value);
    for (char *last = text + strlen(text) - 1; *last == '0' && last[-1] != '.'; last--)
        *last = '\0';
    respell(parser, start, (gsize)(parser->end - start), text);
}

GgadRuleTerm *ggad_rule_parse_literal(GgadRuleParser *parser)
{
    const char *start = parser->at, *digits = start + (*start == '-' || *start == '+');
    const GgadCellConstant *constant = find_constant(digits);
    const gsize length = constant ? strlen(constant->name) : ggad_number_span(digits);
    if (ggad_rule_accept(parser, "?"))
        return number_new(parser, start, NAN);
    if (length == 0)
        return NULL;
    g_autofree char *text = g_strndup(digits, length);
    const double size = constant ? constant->value : ggad_cell_single(g_ascii_strtod(text, NULL));
    ggad_rule_advance(parser, (gsize)(digits - start) + length);
    GgadRuleTerm *term = number_new(parser, start, *start == '-' ? -size : size);
    const bool unreadable = constant ? (*start == '-' && size != DBL_MAX) || names(text, "amu") || names(text, "pem")
                                     : strpbrk(text, "eE") != NULL;
    if (unreadable)
        respell_in_full(parser, start, term->number);
    else if (*start == '+')
        respell(parser, start, 1, "");
    return term;
}

static GgadRuleTerm *parse_neighbour(GgadRuleParser *parser, const GgadTuple *offset, gsize length)
{
    const char *start = parser->at;
    const GgadCellSpace *space = parser->definition->space;
    if (memchr(start, '+', length))
        respell(parser, start, length, ggad_tuple_text(offset).text);
    ggad_rule_advance(parser, length);
    const guint32 layer = *parser->at == '~' ? ggad_rule_parse_layer(parser) : 0;
    GgadRuleTerm *term = term_new(parser, GGAD_RULE_TERM_NEIGHBOUR, start);
    term->layer = layer;
    term->neighbour = ggad_space_find_neighbour(space, offset);
    if (term->neighbour == GGAD_NO_INDEX)
        term->name = g_strdup(ggad_tuple_text(offset).text);
    return parser->failed ? NULL : term;
}

static GgadRuleTerm *with_port(GgadRuleParser *parser, GgadRuleTerm *term)
{
    const gsize length = strcspn(parser->at, " \t\r\n\f,(){};");
    if (length == 0)
        return ggad_rule_fail(parser, ggad_rule_next_span(parser),
                              _("%s needs the name of a port as its first argument"), ggad_cell_words[term->word].name);
    if (term->word != GGAD_WORD_PORTVALUE || !names(parser->at, "thisport"))
        term->name = g_strndup(parser->at, length);
    ggad_rule_advance(parser, length);
    return term;
}

static GgadRuleTerm *fail_arity(GgadRuleParser *parser, const GgadRuleTerm *term)
{
    const GgadCellWordInfo *info = &ggad_cell_words[term->word];
    const guint count = (guint)strlen(info->arguments);
    return ggad_rule_fail(parser, (GgadSpan){term->span.offset, (guint32)strlen(info->name)},
                          g_dngettext(GETTEXT_PACKAGE, "%s takes %u value in parentheses",
                                      "%s takes %u values in parentheses, with commas between", count),
                          info->name, count);
}

static GgadRuleTerm *parse_call(GgadRuleParser *parser, GgadCellWord word)
{
    const char *start = parser->at, *types = ggad_cell_words[word].arguments;
    ggad_rule_advance(parser, strlen(ggad_cell_words[word].name));
    GgadRuleTerm *term = word_new(parser, word, start);
    for (const char *type = types; term && *type; type++) {
        if (!ggad_rule_accept(parser, type == types ? "(" : ","))
            return fail_arity(parser, term);
        term = *type == 'p' ? with_port(parser, term) : with_operand(parser, term, parse_level(parser, LOGIC), *type);
    }
    if (term && word == GGAD_WORD_STATECOUNT && ggad_rule_accept(parser, ",")) {
        if (*parser->at != '~')
            return fail_arity(parser, term);
        term->layer = ggad_rule_parse_layer(parser);
    }
    if (term && *types && *parser->at == ',')
        return fail_arity(parser, term);
    return term && (!*types || ggad_rule_expect(parser, ")")) ? term : NULL;
}

static GgadRuleTerm *fail_operand(GgadRuleParser *parser)
{
    const GgadSpan span = ggad_rule_next_span(parser);
    g_autofree char *word = g_strndup(parser->at, *parser->at ? span.length : 0);
    if (!*word)
        return ggad_rule_fail(parser, span, _("the text ends where a value should follow"));
    if (ggad_name_span(word) == 0)
        return ggad_rule_fail(parser, span, _("a value is missing before '%s'"), word);
    GgadSuggestion near = {.wanted = word};
    for (GgadCellWord known = GGAD_FIRST_FUNCTION; known < GGAD_WORD_COUNT; known++)
        ggad_suggestion_offer(&near, ggad_cell_words[known].name);
    for (const GgadCellConstant *constant = ggad_cell_constants; constant->name; constant++)
        ggad_suggestion_offer(&near, constant->name);
    if (names(word, "true") || names(word, "false"))
        near.best = names(word, "true") ? "t" : "f";
    g_autofree char *mend = ggad_mend(near.best, _("write a neighbour as (0,1), and a state variable as $name"));
    return ggad_rule_fail(parser, span, _("'%s' is unknown; %s"), word, mend);
}

static GgadRuleTerm *parse_negative(GgadRuleParser *parser)
{
    const char *start = parser->at;
    respell(parser, start, 1, "(0 - ");
    ggad_rule_advance(parser, 1);
    GgadRuleTerm *term =
        with_operand(parser, word_new(parser, GGAD_WORD_MINUS, start), number_new(parser, start, 0), 'n');
    term = with_operand(parser, term, parse_level(parser, OPERAND), 'n');
    respell(parser, parser->end, 0, ")");
    return term;
}

static GgadRuleTerm *parse_truth(GgadRuleParser *parser)
{
    const char *start = parser->at;
    const bool truth = names(start, "t");
    if (!truth)
        respell(parser, start, 1, "(1 = 0)");
    ggad_rule_advance(parser, 1);
    GgadRuleTerm *term = number_new(parser, start, truth);
    term->is_condition = true;
    return term;
}

static GgadRuleTerm *parse_operand(GgadRuleParser *parser)
{
    const char *start = parser->at;
    GgadTuple offset;
    const gsize length = ggad_tuple_scan(start, &offset);
    if (length > 0 && offset.rank > 1)
        return parse_neighbour(parser, &offset, length);
    GgadRuleTerm *term = ggad_rule_parse_literal(parser);
    if (term)
        return term;
    if (ggad_rule_accept(parser, "(")) {
        term = parse_level(parser, LOGIC);
        return ggad_rule_expect(parser, ")") ? term : NULL;
    }
    if (*start == '-')
        return parse_negative(parser);
    if (*start == '$') {
        const guint32 layer = ggad_rule_parse_layer(parser);
        term = term_new(parser, GGAD_RULE_TERM_VARIABLE, start);
        term->layer = layer;
        return parser->failed ? NULL : term;
    }
    if (names(start, "t") || (names(start, "f") && start[1 + strspn(start + 1, " \t\n")] != '('))
        return parse_truth(parser);
    const GgadCellWord word = find_function(start);
    return word == GGAD_WORD_COUNT ? fail_operand(parser) : parse_call(parser, word);
}

/* CD++ takes - and + for signs unless a blank follows, and < = > ? for letters. */
static void set_apart(const GgadRuleParser *parser, GgadCellWord word, const char *start)
{
    const char *end = parser->end;
    const bool relation = word >= GGAD_WORD_EQUAL && word <= GGAD_WORD_GREATEREQUAL;
    if ((relation || word == GGAD_WORD_MINUS) && !g_ascii_isspace(start[-1]) && start[-1] != ')')
        respell(parser, start, 0, " ");
    const bool sign = word == GGAD_WORD_MINUS || (word == GGAD_WORD_ADD && (g_ascii_isdigit(*end) || *end == '.'));
    if (!g_ascii_isspace(*end) && (sign || (relation && !g_ascii_isdigit(*end) && *end != '(')))
        respell(parser, end, 0, " ");
}

/* Backwards, so that <= is tried before <. */
static GgadCellWord accept_operator(GgadRuleParser *parser, Level level)
{
    const char *start = parser->at;
    for (GgadCellWord word = levels[level].last + 1; word-- > levels[level].first;) {
        if (ggad_rule_accept(parser, ggad_cell_words[word].name)) {
            set_apart(parser, word, start);
            return word;
        }
    }
    return GGAD_WORD_COUNT;
}

static GgadRuleTerm *parse_nested(GgadRuleParser *parser, Level level)
{
    const char *start = parser->at;
    if (++parser->depth > GGAD_MAX_EXPRESSION_DEPTH)
        return ggad_rule_fail(parser, ggad_rule_next_span(parser),
                              _("the expression is nested deeper than the limit of %u levels; simplify it"),
                              GGAD_MAX_EXPRESSION_DEPTH);
    GgadRuleTerm *term = NULL;
    if (level == OPERAND) {
        term = parse_operand(parser);
    } else {
        ggad_rule_accept(parser, "not");
        term = word_new(parser, GGAD_WORD_NOT, start);
        term = with_operand(parser, term, parse_level(parser, NEGATION), 'c');
    }
    parser->depth--;
    return term;
}

static GgadRuleTerm *parse_level(GgadRuleParser *parser, Level level)
{
    const char *start = parser->at;
    if (level == OPERAND || (level == NEGATION && names(start, "not")))
        return parse_nested(parser, level);
    GgadRuleTerm *left = parse_level(parser, level + 1);
    for (GgadCellWord word; left && level != NEGATION && (word = accept_operator(parser, level)) != GGAD_WORD_COUNT;) {
        const char type = ggad_cell_words[word].arguments[0];
        if (level == RELATION && strchr("=>", *parser->at) && *parser->at)
            return ggad_rule_fail(parser, ggad_rule_next_span(parser), _("write = for equal, and != for different"));
        left = with_operand(parser, word_new(parser, word, start), left, type);
        left = with_operand(parser, left, left ? parse_level(parser, level + 1) : NULL, type);
    }
    return left;
}

GgadRuleTerm *ggad_rule_parse_typed(GgadRuleParser *parser, bool condition)
{
    return parser->failed ? NULL : typed(parser, parse_level(parser, LOGIC), condition);
}
