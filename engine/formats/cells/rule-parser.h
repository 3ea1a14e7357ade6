/* What the parsers of rules and of their expressions share. */
#pragma once

#include "engine/formats/cells/rules.h"

typedef struct {
    const GgadDefinition *definition;
    const GgadRuleSet *set;
    GgadDiagnostics *diagnostics;
    GgadCellRules *parsed;
    const char *text;
    const char *at;    /* the next token, never a blank */
    const char *end;   /* of the token before */
    const char *start; /* of the rule in hand */
    guint number;      /* of the rule in hand, from 1 */
    guint depth;
    bool failed; /* in this rule */
} GgadRuleParser;

void ggad_rule_advance(GgadRuleParser *parser, gsize length);
/* Takes the symbol if it comes next. */
bool ggad_rule_accept(GgadRuleParser *parser, const char *symbol);
bool ggad_rule_expect(GgadRuleParser *parser, const char *symbol);
/* From `start` to the end of the last token taken. */
GgadSpan ggad_rule_span_from(const GgadRuleParser *parser, const char *start);
GgadSpan ggad_rule_next_span(const GgadRuleParser *parser);
/* Reports a rule's first fault. Returns NULL. */
GgadRuleTerm *ggad_rule_fail(GgadRuleParser *parser, GgadSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* These give NULL or GGAD_NO_INDEX after a fault. */
GgadRuleTerm *ggad_rule_parse_typed(GgadRuleParser *parser, bool condition);
/* A signed number, a constant or ?. */
GgadRuleTerm *ggad_rule_parse_literal(GgadRuleParser *parser);
/* "~port" or "$variable". */
guint32 ggad_rule_parse_layer(GgadRuleParser *parser);

/* Whether the word that starts `text` means anything in a rule. */
bool ggad_rule_knows_word(const char *text);
