/* Arrays of components, and the copies that their links join. */
#pragma once

#include "engine/model/project.h"

/* NULL unless the component, which may be GGAD_NO_ID, is an array. */
const GgadComponent *ggad_array_at(const GgadDefinition *coupled, GgadId component);

/* Whether `link`, which may be any id, is a link with an end at an array. */
bool ggad_link_has_array(const GgadDefinition *coupled, GgadId link);

/* Sets the size as typed, and links that go round the array in a ring follow it. An empty text leaves one component,
 * which is the first copy: the links within the array go, and so do plots and breakpoints of other copies. */
void ggad_edit_set_copies(GgadProject *project, GgadId coupled, GgadId component, const char *typed);

typedef enum {
    GGAD_COPIES_ALL,
    GGAD_COPIES_SAME,
    GGAD_COPIES_RING,
    GGAD_COPIES_ONE,
    GGAD_COPIES_EXPRESSION,
} GgadCopyChoice;

/* The choices that apply to a link with these ends, as GgadCopyChoice; none unless it has an end at an array. Free with
 * g_array_unref. */
GArray *ggad_copy_choices(const GgadDefinition *coupled, const GgadLink *link);
/* Translated. */
const char *ggad_copy_choice_name(GgadCopyChoice choice);
/* The one among them that the link's copies amount to. */
GgadCopyChoice ggad_copy_choice_of(const GgadDefinition *coupled, const GgadLink *link);

/* These change only `link`, which need not be in `coupled`. */
void ggad_link_choose_copies(const GgadDefinition *coupled, GgadLink *link, GgadCopyChoice choice);
/* `field` is GGAD_FIELD_FROM_COPY or GGAD_FIELD_TO_COPY. An empty text means every copy. */
void ggad_link_type_copy(GgadLink *link, GgadField field, const char *typed);
/* For a link that is new, or that was `old` before an end moved: keeps what still applies, and otherwise takes the most
 * likely copies that no other link joins. Returns why there are none, or NULL. Free with g_free. */
char *ggad_link_settle_copies(const GgadDefinition *coupled, GgadLink *link, const GgadLink *old);

/* Why the link is one too many; NULL unless another has the same ports and copies. Free with g_free. */
char *ggad_link_repeat_refusal(const GgadDefinition *coupled, const GgadLink *link);
/* Whether the copy at one end depends on the copy at the other. No single port can carry such a link. */
bool ggad_copies_are_paired(const char *from_copy, const char *to_copy);
