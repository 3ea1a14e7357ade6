/* The labels and keys of the window's own commands. actions.c carries them out. */
#pragma once

#include "ui/support/command.h"

/* A GgadCommandList. It ends with those that show a page. */
const GgadCommand *ggad_window_command(guint index);
