/* What the parsers of GADscript's fields share: the token in hand, the model's names, and the reporting of faults. */
#pragma once

#include "engine/formats/lexer.h"
#include "engine/model/diagnostic.h"
#include "engine/model/expression.h"
#include "engine/model/registry.h"

typedef struct {
    const GgadDefinition *definition;
    const GgadRegistry *registry;
    GHashTable *names;
    GgadDiagnostics *diagnostics;

    const GgadElement *element; /* nullable */
    GgadField field;
    const char *text;
    GgadToken token;
    const char *consumed; /* the end of the token before */
    guint nesting;
    bool failed; /* the field has an error */
    bool lost;   /* the error was one of syntax, so what follows is not worth reporting */
} GgadParser;

void ggad_parser_init(GgadParser *parser, const GgadDefinition *definition, const GgadRegistry *registry,
                      GgadDiagnostics *diagnostics);
void ggad_parser_clear(GgadParser *parser);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GgadParser, ggad_parser_clear)

void ggad_parser_start(GgadParser *parser, const GgadElement *element, GgadField field, const char *text);
GgadToken ggad_parser_advance(GgadParser *parser);
bool ggad_parser_accept(GgadParser *parser, const char *spelling);
bool ggad_parser_at_end(const GgadParser *parser);
/* Whether the token in hand is the '?' of C's "c ? a : b". */
bool ggad_parser_at_choice(const GgadParser *parser);
/* From the start of `first` to the end of the last token taken. */
GgadToken ggad_parser_span(const GgadParser *parser, GgadToken first);

void ggad_parser_error(GgadParser *parser, GgadToken at, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Reports the current token as out of place. `mend` is translated. */
void ggad_parser_unexpected(GgadParser *parser, const char *mend);
void ggad_parser_expect_end(GgadParser *parser);
void ggad_parser_expect_closing(GgadParser *parser);
/* The port, variable or state of that name; NULL if there is none. */
const GgadElement *ggad_parser_lookup(const GgadParser *parser, GgadToken name);
/* `mend` is used when no declared name is near. */
void ggad_parser_unknown_name(GgadParser *parser, GgadToken name, const char *mend);

/* Never NULL: after an error the tree has zeros in place of what was wrong. */
GgadExpression *ggad_parser_expression(GgadParser *parser);
/* Takes the current token, which is a number. */
double ggad_parser_number(GgadParser *parser);
/* An expression that depends on nothing in a run. `complaint` is translated. */
double ggad_parser_constant(GgadParser *parser, const char *complaint);
/* The list that the current token names; NULL after an error. */
const GgadElement *ggad_parser_list(GgadParser *parser);

/* These parse a whole field. The first adds it to `rule`, and returns whether it was sound. */
bool ggad_parser_rule_field(GgadParser *parser, GgadRule *rule, GgadField field, const char *text);
GgadLifetime *ggad_parser_lifetime(GgadParser *parser, const GgadState *state, const char *text);
GgadInitialValue *ggad_parser_initial_value(GgadParser *parser, const GgadVariable *variable, const char *text);
