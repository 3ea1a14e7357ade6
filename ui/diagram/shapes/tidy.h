/* Spaces an expression for showing. */
#pragma once

/* An expression with even spacing, which also gives it places to wrap. Free with g_free. */
char *ggad_tidy_expression(const char *expression);
