/* The window's own commands: their actions, labels and keys. */
#pragma once

#include "app/desktop/window.h"

void ggad_commands_bind_keys(GtkApplication *application);
/* Gives a new window its "win" actions. */
void ggad_commands_install(GgadWindow *window);
/* Enables those that make sense for the window as it now is. */
void ggad_commands_update(GgadWindow *window);

typedef enum {
    GGAD_TOPIC_FILES,
    GGAD_TOPIC_EDITING,
    GGAD_TOPIC_PANELS,
    GGAD_TOPIC_GENERAL,
} GgadCommandTopic;

typedef struct {
    GgadCommandTopic topic;
    const char *action; /* detailed, with its prefix */
    const char *label;  /* to be passed through _() */
    const char *keys;   /* nullable; accelerators between blanks */
} GgadWindowCommand;

/* NULL past the last. */
const GgadWindowCommand *ggad_window_command(guint index);
/* NULL if there is none for this detailed action. */
const GgadWindowCommand *ggad_window_command_for(const char *action);
