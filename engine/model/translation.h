#pragma once

/* Tells gettext where the catalogues are: in $GGAD_LOCALE_DIR for a program that is not installed. */
void ggad_bind_translations(void);
