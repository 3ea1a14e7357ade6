/* Offers the rest of the word that is being typed in a field. Tab takes the first offer; Down, Up and Enter choose. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

typedef struct GgadOffers GgadOffers;

/* Offers whose `name` does not start with the word are ignored. `text` replaces the word; NULL means the name.
 * `detail` is nullable. All are copied. */
void ggad_offers_add(GgadOffers *offers, const char *name, const char *text, const char *detail);

/* `before` is the line up to the word. */
typedef void (*GgadCompleter)(GgadOffers *offers, const char *before, gpointer data);

/* `field` is a GtkEntry or a GtkTextView, and the completion lasts as long as it. With `dotted`, dots are part of a
 * word. */
void ggad_completion_attach(GtkWidget *field, bool dotted, GgadCompleter completer, gpointer data);
