/* Grouping components into a coupled model, and back. Links are kept, and plots, breakpoints and the sweep follow. */
#pragma once

#include "engine/model/project.h"

/* Why they cannot be grouped; NULL if they can. Free with g_free. */
char *ggad_group_refusal(const GgadProject *project, GgadId parent, const GgadId *elements, guint count);
/* Moves the components and notes among `elements` into a new coupled model, and hands down the parameters that they
 * use. Returns its component, or GGAD_NO_ID if there is no component among them. */
GgadId ggad_edit_group(GgadProject *project, GgadId parent, const GgadId *elements, guint count);
/* Whether grouping would change the component order, which breaks ties: it does when other components lie between the
 * chosen ones in that order. */
bool ggad_group_reorders(const GgadProject *project, GgadId parent, const GgadId *elements, guint count);

/* Why the component cannot be ungrouped; NULL if it can. Free with g_free. */
char *ggad_ungroup_refusal(const GgadProject *project, GgadId parent, GgadId component);
/* Puts its contents in its place, and appends their ids to `added`, which may be NULL. */
void ggad_edit_ungroup(GgadProject *project, GgadId parent, GgadId component, GArray *added);
