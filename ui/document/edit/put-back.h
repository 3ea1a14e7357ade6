/* Pasting what was cut into the model that it was cut from. That moves the elements and does not copy them: they keep
 * their ids and their places in every order, and all that was removed with them comes back. */
#pragma once

#include "engine/model/project.h"

typedef struct {
    GgadId definition;
    GgadProject *before, *after; /* the whole project on each side of the cut */
} GgadCut;

/* False once the elements are in the project again, through an undo or an earlier paste. */
bool ggad_cut_is_pending(const GgadCut *cut, const GgadProject *project);

/* For a pending cut. Edits made since then stay: new names are used, and a line whose other end has been deleted is
 * left out. `shift`, `added` and the result are as for ggad_edit_paste. */
char *ggad_edit_put_back(GgadProject *project, const GgadCut *cut, GgadPoint shift, GArray *added);

/* Gives the ports, variables and functions of `snapshot`, an older copy of all or part of `project`, the names they
 * have now. */
void ggad_follow_renames(GgadProject *snapshot, const GgadProject *project);
