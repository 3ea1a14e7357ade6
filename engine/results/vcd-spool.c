#include "engine/results/vcd-spool.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>
#include <stdio.h>

#include "engine/model/messages.h"
#include "engine/model/names.h"

struct GgadVcdSpool {
    FILE *file;
    GArray *waves; /* GgadWave */
    bool reading;
    int fault;
    guint signal; /* with `time`, of the value that is being added */
    GgadTime time;
};

static GgadWave *wave_at(const GgadVcdSpool *spool, guint wave)
{
    return &g_array_index(spool->waves, GgadWave, wave);
}

GgadVcdSpool *ggad_vcd_spool_new(guint signals)
{
    GgadVcdSpool *spool = g_new0(GgadVcdSpool, 1);
    spool->waves = g_array_sized_new(FALSE, FALSE, sizeof(GgadWave), signals);
    for (guint i = 0; i < signals; i++)
        g_array_append_val(spool->waves, ((GgadWave){"", .last = NAN}));
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "ggad-vcd-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
    spool->file = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    spool->fault = spool->file ? 0 : errno;
    if (descriptor >= 0)
        g_unlink(path);
    return spool;
}

void ggad_vcd_spool_free(GgadVcdSpool *spool)
{
    if (spool->file)
        fclose(spool->file);
    g_array_unref(spool->waves);
    g_free(spool);
}

static void keep(GgadVcdSpool *spool, GgadWaveChange change)
{
    if (spool->fault == 0 && fwrite(&change, sizeof change, 1, spool->file) != 1)
        spool->fault = errno;
}

static void set_wave(GgadVcdSpool *spool, guint number, GgadValue scalar)
{
    GgadWave *wave = wave_at(spool, number);
    if (!wave->used || !ggad_scalar_same(wave->last, scalar))
        keep(spool, (GgadWaveChange){spool->time, scalar, number});
    wave->last = scalar;
    wave->used = true;
    wave->has_words |= ggad_is_word(scalar);
}

static guint find_wave(GgadVcdSpool *spool, const char *field)
{
    guint found = spool->signal;
    for (guint next;
         (next = wave_at(spool, found)->next) && ggad_name_compare(wave_at(spool, next)->field, field) <= 0;)
        found = next;
    if (g_str_equal(wave_at(spool, found)->field, field))
        return found;
    const GgadWave added = {g_intern_string(field), wave_at(spool, found)->next, .last = NAN};
    wave_at(spool, found)->next = spool->waves->len;
    return g_array_append_val(spool->waves, added)->len - 1;
}

static void add_scalar(const char *field, GgadValue scalar, gpointer spool)
{
    const guint wave = find_wave(spool, field);
    set_wave(spool, wave, scalar);
    wave_at(spool, wave)->current = true;
}

void ggad_vcd_spool_add(GgadVcdSpool *spool, guint signal, GgadTime time, const GgadRecords *records, GgadValue value,
                        bool is_message)
{
    spool->signal = signal;
    spool->time = time;
    ggad_value_flatten(records, value, add_scalar, spool);
    guint number = signal;
    do {
        GgadWave *wave = wave_at(spool, number);
        if (wave->used && !wave->current)
            set_wave(spool, number, NAN);
        wave->current = false;
        number = wave->next;
    } while (number != 0);
    if (is_message)
        keep(spool, (GgadWaveChange){time, .wave = signal, .is_event = true});
}

const GgadWave *ggad_vcd_spool_wave(const GgadVcdSpool *spool, guint wave)
{
    return wave_at(spool, wave);
}

bool ggad_vcd_spool_next(GgadVcdSpool *spool, GgadWaveChange *change)
{
    if (spool->fault == 0 && !spool->reading && fseek(spool->file, 0, SEEK_SET) != 0)
        spool->fault = errno;
    spool->reading = true;
    if (spool->fault != 0)
        return false;
    if (fread(change, sizeof *change, 1, spool->file) == 1)
        return true;
    spool->fault = ferror(spool->file) ? errno : 0;
    return false;
}

int ggad_vcd_spool_fault(const GgadVcdSpool *spool)
{
    return spool->fault;
}
