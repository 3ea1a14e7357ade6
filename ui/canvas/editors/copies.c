/* Chooses which copies a link joins. */
#include "ui/canvas/editors/editor.h"
