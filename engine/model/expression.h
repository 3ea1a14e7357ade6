/* An atomic model's text, parsed: expression trees with their names resolved. */
#pragma once

#include "engine/model/definition.h"
#include "engine/model/functions.h"
#include "engine/model/simtime.h"

typedef enum {
    GGAD_EXPRESSION_NUMBER,
    GGAD_EXPRESSION_PORT,
    GGAD_EXPRESSION_VARIABLE,
    GGAD_EXPRESSION_LIST,
    GGAD_EXPRESSION_CALL,
} GgadExpressionKind;

typedef struct GgadExpression {
    GgadExpressionKind kind;
    double number;
    const GgadElement *element; /* the port, variable or list; borrowed from the definition */
    const GgadFunction *function;
    GPtrArray *arguments;   /* GgadExpression; NULL unless a call */
    guint32 offset, length; /* in bytes, within its field's text */
    guint32 depth;          /* 1 for a leaf */
} GgadExpression;

GgadExpression *ggad_expression_new_number(double number);
/* `element` is a port or a variable. */
GgadExpression *ggad_expression_new_name(const GgadElement *element);
GgadExpression *ggad_expression_new_call(const GgadFunction *function);
/* Takes `argument`. */
void ggad_expression_add_argument(GgadExpression *call, GgadExpression *argument);

static inline const GgadExpression *ggad_expression_argument(const GgadExpression *call, guint index)
{
    return g_ptr_array_index(call->arguments, index);
}

void ggad_expression_free(GgadExpression *expression);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadExpression, ggad_expression_free)

/* Whether it calls a function that has any of these flags. */
bool ggad_expression_uses(const GgadExpression *expression, GgadFunctionFlags flags);

typedef enum {
    GGAD_STATEMENT_SEND,
    GGAD_STATEMENT_ASSIGN,
    GGAD_STATEMENT_PUSH,
    GGAD_STATEMENT_POP,
    GGAD_STATEMENT_CLEAR,
} GgadStatementKind;

/* An output or an action. */
typedef struct {
    GgadStatementKind kind;
    const GgadElement *target; /* the output port, variable or list */
    GgadExpression *value;     /* NULL for pop and clear */
    guint32 offset, length;
} GgadStatement;

void ggad_statement_free(GgadStatement *statement);

typedef struct {
    const GgadTransition *transition;
    bool valid;            /* false if some part did not parse and is missing here */
    GgadExpression *guard; /* nullable */
    bool has_match;        /* the guard was written "expression ? match"; otherwise it holds when it is not 0 */
    double match;
    GPtrArray *outputs, *actions; /* GgadStatement, as written */
} GgadRule;

GgadRule *ggad_rule_new(const GgadTransition *transition);
void ggad_rule_free(GgadRule *rule);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadRule, ggad_rule_free)

typedef struct {
    const GgadState *state;
    bool valid;
    GgadTime fixed;           /* when `computed` is NULL */
    GgadExpression *computed; /* in seconds */
} GgadLifetime;

void ggad_lifetime_free(GgadLifetime *lifetime);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadLifetime, ggad_lifetime_free)

typedef struct {
    const GgadVariable *variable;
    bool valid;
    double value;
    GArray *items; /* double; NULL unless a list */
} GgadInitialValue;

void ggad_initial_value_free(GgadInitialValue *initial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadInitialValue, ggad_initial_value_free)

/* Its arrays run parallel to the definition's transitions, states and variables. */
typedef struct {
    GgadDefinition *definition; /* referenced */
    bool valid;
    GPtrArray *rules, *lifetimes, *initial_values;
} GgadBehaviour;

GgadBehaviour *ggad_behaviour_new(const GgadDefinition *definition);
void ggad_behaviour_free(GgadBehaviour *behaviour);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadBehaviour, ggad_behaviour_free)
