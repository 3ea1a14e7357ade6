#include "engine/results/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "engine/formats/text/paths.h"
#include "engine/formats/textfile.h"

#define BUFFER_SIZE 65536

GgadSink *ggad_sink_open(const char *path, GgadDiagnostics *diagnostics)
{
    const int stream = ggad_path_descriptor(path);
    const int descriptor = stream >= 0 ? dup(stream) : g_open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    const int fault = errno;
    const char *name = stream == STDOUT_FILENO ? _("standard output") : path;
    if (descriptor < 0) {
        ggad_report_unwritable(diagnostics, name, fault);
        return NULL;
    }
    GgadSink *sink = g_new(GgadSink, 1);
    *sink = (GgadSink){g_string_sized_new(BUFFER_SIZE), g_strdup(name), descriptor};
    return sink;
}

bool ggad_sink_flush(GgadSink *sink)
{
    if (sink->fault == 0)
        sink->fault = ggad_write_all(sink->descriptor, sink->text->str, sink->text->len);
    g_string_truncate(sink->text, 0);
    return sink->fault == 0;
}

bool ggad_sink_end_line(GgadSink *sink)
{
    g_string_append_c(sink->text, '\n');
    return sink->text->len < BUFFER_SIZE ? sink->fault == 0 : ggad_sink_flush(sink);
}

bool ggad_sink_close(GgadSink *sink, GgadDiagnostics *diagnostics)
{
    if (!sink)
        return true;
    ggad_sink_flush(sink);
    const int closing = close(sink->descriptor) == 0 ? 0 : errno;
    const int fault = sink->fault ? sink->fault : closing;
    if (fault != 0)
        ggad_report_unwritable(diagnostics, sink->path, fault);
    g_string_free(sink->text, TRUE);
    g_free(sink->path);
    g_free(sink);
    return fault == 0;
}
