#include "engine/results/cells/final-cells.h"

#include <math.h>

#include "engine/model/names.h"
#include "engine/results/file-writer.h"
#include "engine/sim/cells/cells.h"

typedef struct {
    char *name;
    GgadNode node;
} Space;

static int by_name(gconstpointer a, gconstpointer b)
{
    return strcmp(((const Space *)a)->name, ((const Space *)b)->name);
}

static bool is_in_a_copy(const GgadProgram *program, GgadNode node)
{
    while (node != GGAD_TOP_NODE && ggad_program_copy_count(program, node) == 0)
        node = ggad_program_parent(program, node);
    return node != GGAD_TOP_NODE;
}

static char *path_word(const GgadProgram *program, GgadNode node)
{
    if (!is_in_a_copy(program, node)) {
        g_autofree char *path = ggad_program_path(program, node);
        return ggad_result_word(path);
    }
    const GgadNode parent = ggad_program_parent(program, node);
    g_autofree char *start = parent == GGAD_TOP_NODE ? NULL : path_word(program, parent);
    g_autofree char *name = ggad_result_name(program, node, ggad_result_word);
    return start ? g_strconcat(start, ".", name, NULL) : g_steal_pointer(&name);
}

/* A space goes by its own name, or by its path if another has that name too. */
static GArray *list_spaces(const GgadProgram *program)
{
    GArray *spaces = g_array_new(FALSE, FALSE, sizeof(Space));
    g_autoptr(GHashTable) seen = ggad_name_table_new();
    g_autoptr(GHashTable) shared = ggad_name_table_new();
    for (GgadNode node = 0; node < ggad_program_node_count(program); node++) {
        if (!ggad_program_type(program, node)->space)
            continue;
        const Space space = {(char *)ggad_program_name(program, node), node};
        if (!g_hash_table_add(seen, space.name))
            g_hash_table_add(shared, space.name);
        g_array_append_val(spaces, space);
    }
    GGAD_EACH_IN(Space, space, spaces) {
        const bool by_path = g_hash_table_contains(shared, space->name);
        space->name =
            by_path ? path_word(program, space->node) : ggad_result_name(program, space->node, ggad_result_word);
    }
    g_array_sort(spaces, by_name);
    return spaces;
}

static void write_space(GgadFileWriter *file, const Space *space)
{
    const GgadTuple *size = &ggad_program_type(ggad_run_program(file->run), space->node)->space->size;
    const double *values = ggad_run_cells(file->run, space->node, 0);
    GString *text = file->sink->text;
    for (guint32 cell = 0, cells = ggad_size_count(size); cell < cells && !file->writer.failed; cell++) {
        const GgadTuple position = ggad_size_position(size, cell);
        ggad_append(text, space->name);
        ggad_append(text, ggad_tuple_text(&position).text);
        ggad_append(text, isnan(values[cell]) ? " ?" : " ");
        if (!isnan(values[cell]))
            ggad_number_append_fixed(text, values[cell]);
        ggad_file_writer_end_line(file);
    }
}

static void finish(GgadFileWriter *file)
{
    g_autoptr(GArray) spaces = list_spaces(ggad_run_program(file->run));
    GGAD_EACH_IN(const Space, space, spaces) {
        write_space(file, space);
        g_free(space->name);
    }
}

GgadResultWriter *ggad_cells_open(GgadRun *run, const char *path, GgadDiagnostics *diagnostics)
{
    GgadFileWriter *file = ggad_file_writer_new(sizeof *file, run, path, finish, diagnostics);
    return file ? &file->writer : NULL;
}
