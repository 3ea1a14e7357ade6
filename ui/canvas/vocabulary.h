/* The words that completion offers, in a field of GADscript and in the source of a whole definition. */
#pragma once

#include "engine/model/keywords.h"
#include "engine/model/project.h"
#include "ui/canvas/completion.h"

/* The ports and variables of an atomic model. With `starts_guard`, each input is also offered as "any(name)". With
 * `outputs`, the outputs are offered too, as "name!". */
void ggad_offer_names(GgadOffers *offers, const GgadDefinition *definition, bool starts_guard, bool outputs);
void ggad_offer_keywords(GgadOffers *offers, GgadKeywordRoles roles);
void ggad_offer_functions(GgadOffers *offers, const GgadRegistry *registry);
void ggad_offer_own_functions(GgadOffers *offers, const GgadDefinition *definition);
/* The names of 'let' and 'for' in `before`, which is the text up to the word, and those in a function's `arguments`. */
void ggad_offer_locals(GgadOffers *offers, const char *before, const char *arguments);
/* The fields or the words that can come after `before`. Returns whether nothing else can. */
bool ggad_offer_terms(GgadOffers *offers, const GgadProject *project, GgadId definition, const char *before);

/* For the source of a definition of any kind. `before` is the line up to the word. */
void ggad_offer_source(GgadOffers *offers, const GgadProject *project, const GgadDefinition *definition,
                       const char *before);
