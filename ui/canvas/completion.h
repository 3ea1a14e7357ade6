/* Offers the rest of the word that is being typed in a field. Tab takes the first offer; Down, Up and Enter choose. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef struct GgadOffers GgadOffers;

/* Offers whose `name` does not start with the word are ignored. `text` replaces the word; NULL means the name.
 * `detail` is nullable. All are copied. */
void ggad_offers_add(GgadOffers *offers, const char *name, const char *text, const char *detail);

/* Offers that are added while this is on are shown even before a letter is typed, as fields are after a dot. */
void ggad_offers_set_expected(GgadOffers *offers, bool expected);
/* All of the field's text up to the word, and all of it after the cursor. */
const char *ggad_offers_text_before(const GgadOffers *offers);
const char *ggad_offers_text_after(const GgadOffers *offers);

/* `before` is the line up to the word. */
typedef void (*GgadCompleter)(GgadOffers *offers, const char *before, gpointer data);

/* `field` is a GtkEntry or a GtkTextView, and the completion lasts as long as it. With `dotted`, dots are part of a
 * word. */
void ggad_completion_attach(GtkWidget *field, bool dotted, GgadCompleter completer, gpointer data);
