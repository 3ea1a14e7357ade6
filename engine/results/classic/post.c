#include "engine/results/classic/post.h"

#include "engine/model/number.h"
#include "engine/results/cells/cell-log.h"

#include <math.h>

#define VALUE_COLUMNS 12

static void write_letter(GgadPost *post, GgadTime now, const GgadLetter *letter, const char *from, const char *to);

void ggad_post_init(GgadPost *post, GgadFileWriter *file)
{
    const GgadProgram *program = ggad_run_program(file->run);
    *post = (GgadPost){file, program, g_new0(char *, ggad_program_node_count(program)),
                       g_array_new(FALSE, FALSE, sizeof(GgadLetter))};
    post->cells = ggad_cell_log_new(post, write_letter);
}

void ggad_post_clear(GgadPost *post)
{
    for (GgadNode node = 0; node < ggad_program_node_count(post->program); node++)
        g_free(post->names[node]);
    g_free(post->names);
    ggad_cell_log_free(post->cells);
    g_array_unref(post->queue);
}

void ggad_post_send(GgadPost *post, GgadLetter letter)
{
    g_array_append_val(post->queue, letter);
}

static const char *name_of(GgadPost *post, GgadNode node)
{
    if (node == GGAD_ROOT)
        return "Root(00)";
    if (!post->names[node]) {
        /* A coupled top is exported under this name, whatever the user calls it. */
        const bool top = node == GGAD_TOP_NODE && ggad_program_type(post->program, node)->kind == GGAD_TYPE_COUPLED;
        g_autofree char *name = ggad_result_word(top ? "top" : ggad_program_name(post->program, node));
        post->names[node] =
            g_strdup_printf("%s(%02" G_GUINT64_FORMAT ")", name, ggad_cell_log_number(post->cells, node));
    }
    return post->names[node];
}

static void append_value(GString *text, double value)
{
    const gsize start = text->len;
    if (isnan(value))
        g_string_append_c(text, '?');
    else
        ggad_number_append_fixed(text, value);
    if (text->len - start < VALUE_COLUMNS)
        g_string_insert_len(text, (gssize)start, "            ", (gssize)(VALUE_COLUMNS - (text->len - start)));
}

static void write_letter(GgadPost *post, GgadTime now, const GgadLetter *letter, const char *from, const char *to)
{
    GString *text = post->file->sink->text;
    ggad_append(text, "Mensaje ");
    g_string_append_c(text, (char)letter->kind);
    ggad_append(text, " / ");
    ggad_append(text, ggad_time_cache_text(&post->clock, now));
    ggad_append(text, " / ");
    ggad_append(text, from);
    if (letter->kind == GGAD_LETTER_DONE) {
        ggad_append(text, " / ");
        ggad_append(text, letter->next == GGAD_TIME_INFINITE ? "..." : ggad_time_text(MAX(letter->next - now, 0)).text);
    } else if (letter->port) {
        ggad_append(text, " / ");
        ggad_append(text, letter->port);
        ggad_append(text, " / ");
        append_value(text, letter->value);
    }
    ggad_append(text, " para ");
    ggad_append(text, to);
    ggad_file_writer_end_line(post->file);
}

bool ggad_post_deliver(GgadPost *post, GgadTime now, GgadLetter *letter)
{
    if (post->delivered == post->queue->len) {
        g_array_set_size(post->queue, 0);
        post->delivered = 0;
        return false;
    }
    *letter = g_array_index(post->queue, GgadLetter, post->delivered++);
    write_letter(post, now, letter, name_of(post, letter->from), name_of(post, letter->to));
    ggad_cell_log_follow(post->cells, now, letter);
    return true;
}
