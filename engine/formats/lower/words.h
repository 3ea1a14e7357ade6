/* The numbers that stand for words in CD++. One table serves a whole export, since words travel along links. */
#pragma once

#include "engine/model/project.h"

typedef struct GgadWordNumbers GgadWordNumbers;

/* For every word in `root`, in the models inside it and in `scenario` (nullable). No word gets a number that any of
 * them mentions. */
GgadWordNumbers *ggad_word_numbers_new(const GgadProject *project, GgadId root, const GgadScenario *scenario);
void ggad_word_numbers_free(GgadWordNumbers *numbers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GgadWordNumbers, ggad_word_numbers_free)

/* The number of a word. Any other value is returned as it is. */
GgadValue ggad_word_number(const GgadWordNumbers *numbers, GgadValue value);
/* "green = -900001, red = -900002", or NULL if there are no words. Free with g_free. */
char *ggad_word_numbers_text(const GgadWordNumbers *numbers);
