/* The few values worth trying for a port or a variable: the numbers that guards compare it with, and one from each
 * stretch between them. Comparisons with those numbers cannot tell any other value from one of these. */
#pragma once

#include "engine/check/guards/situation.h"

/* Appends to `limits`, as doubles, what the guards of `rules` compare `subject` with in this situation. */
void ggad_collect_limits(const GgadSituation *situation, const GPtrArray *rules, const GgadElement *subject,
                         GArray *limits);
/* Replaces the limits by the values to try, those that make the plainest witnesses first. */
void ggad_limits_to_samples(GArray *limits);
/* The same for a port or a variable. A port that carries words is tried with those, and with numbers only if the guards
 * of `rules` compare it with some. `limits` may start with further numbers to try. */
void ggad_choose_samples(const GgadSituation *situation, const GPtrArray *rules, const GgadElement *subject,
                         GArray *limits);
/* Whether some guard compares the port or the variable with a word. */
bool ggad_guards_compare_with_word(const GgadOutline *outline, const GgadElement *subject);
