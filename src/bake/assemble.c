/* Fills a new cache in a fixed order. */
#include "bake/assemble.h"

#include "bake/audit.h"
#include "bake/catalog.h"
#include "bake/writer.h"
#include "base/text.h"
#include "cache/rows.h"

typedef struct assembler {
    const pf_hooks *hooks;
    const pf_assembly *parts;
    pf_target *target;
    pf_writer *writer;
    size_t planned_written;
    bool sound; /* no map that is kept has a fault */
} assembler;

static pf_status find_blob(const assembler *job, const pf_hash *id, pf_frame *frame,
                           pf_blob **data) {
    const pf_assembly *parts = job->parts;
    pf_status status = parts->stash ? pf_stash_read(parts->stash, id, frame, data) : PF_DAMAGED;
    for (size_t index = 0; status == PF_DAMAGED && index <= parts->source_count; index++) {
        pf_database *source =
            index < parts->source_count ? &parts->sources[index] : &job->target->old;
        status =
            source->handle ? pf_catalog_read_blob(job->hooks, source, id, frame, data) : status;
    }
    return status;
}

static void warn_of_loss(const assembler *job, const char *prefix, const char *name,
                         const char *suffix) {
    pf_report_warning(job->writer->report, (pf_place){.file = job->target->name},
                      "%s%s%s: damaged, and left out until it is baked again", prefix, name,
                      suffix);
}

static pf_status drop_damaged_tables(const assembler *job, pf_entry *entry) {
    for (size_t index = 0; index < entry->slot_count; index++) {
        pf_slot *slot = &entry->slots[index];
        if (slot->status == PF_OK) {
            slot->status = find_blob(job, &slot->blob_id, &(pf_frame){0}, NULL);
        }
        if (slot->status == PF_DAMAGED) {
            warn_of_loss(job, "", pf_slot_label(entry, slot).text, "");
        } else if (pf_system_failed(slot->status)) {
            return slot->status;
        }
    }
    return PF_OK;
}

static pf_status check_kept(assembler *job, pf_entry *entry) {
    pf_database *old = &job->target->old;
    if (old->sealed) {
        return PF_OK;
    }
    const pf_status status = pf_audit_kept_map(job->hooks, old, entry, &job->sound);
    return status == PF_OK ? drop_damaged_tables(job, entry) : status;
}

static pf_status keep_map(assembler *job, const char *name) {
    pf_entry entry;
    pf_status status = pf_catalog_read(job->hooks, &job->target->old, name, &entry);
    if (status == PF_OK) {
        status = check_kept(job, &entry);
        status = status == PF_OK ? pf_writer_add_entry(job->writer, &entry) : status;
    } else if (!pf_system_failed(status)) {
        warn_of_loss(job, "map '", name, "'");
        status = PF_OK;
    }
    pf_entry_release(job->hooks, &entry);
    return status;
}

/* Writes the planned maps up to `name`, or all for NULL. Returns whether one had that name. */
static bool write_planned(assembler *job, const char *name) {
    const pf_plan *plan = job->parts->plan;
    int order = -1;
    while (order < 0 && job->planned_written < plan->map_count) {
        const pf_entry *entry = &plan->maps[job->planned_written].entry;
        order = name ? pf_name_compare(entry->definition->name, name) : -1;
        if (order <= 0) {
            pf_writer_add_entry(job->writer, entry);
            job->planned_written++;
        }
    }
    return order == 0;
}

static pf_status visit_old_map(void *context, const char *name) {
    assembler *job = context;
    return write_planned(job, name) ? job->writer->status : keep_map(job, name);
}

static pf_status write_maps(assembler *job) {
    pf_database *old = &job->target->old;
    pf_status status =
        old->handle && job->parts->keeps_others ? pf_catalog_visit(old, visit_old_map, job) : PF_OK;
    if (status == PF_DAMAGED) {
        warn_of_loss(job, "", "the list of other maps", "");
    } else if (status != PF_OK) {
        return status;
    }
    write_planned(job, NULL);
    return job->writer->status;
}

static pf_status copy_blob(const assembler *job, const pf_hash *id) {
    pf_frame frame;
    pf_blob *data = NULL;
    pf_status status = find_blob(job, id, &frame, &data);
    status = status == PF_OK ? pf_writer_add_blob(job->writer, &frame, data) : status;
    pf_blob_release(data);
    return status;
}

static pf_status write_blobs(const assembler *job) {
    pf_rows rows = pf_rows_start(&job->writer->database,
                                 "SELECT DISTINCT blob_id FROM artifacts ORDER BY blob_id", "");
    while (pf_rows_next(&rows)) {
        pf_hash id = pf_row_hash(&rows, 0);
        rows.status = rows.status == PF_OK ? copy_blob(job, &id) : rows.status;
    }
    return pf_rows_finish(&rows);
}

static pf_status fill(assembler *job) {
    pf_status status = write_maps(job);
    status = status == PF_OK ? write_blobs(job) : status;
    if (status == PF_OK || status == PF_OUT_OF_MEMORY || job->writer->status != PF_OK) {
        return status;
    }
    /* Every blob was sound a moment ago, so it is the reading that failed. */
    return pf_catalog_report(job->target->report, job->target->name, PF_IO_ERROR);
}

pf_status pf_assemble(pf_target *target, const pf_assembly *parts) {
    pf_writer writer;
    assembler job = {target->hooks, parts, target, &writer, .sound = true};
    if (pf_writer_create(target->new_path, target->report, &writer) == PF_OK) {
        const pf_status status = fill(&job);
        writer.status = writer.status == PF_OK ? status : writer.status;
    }
    if (pf_writer_finish(target->hooks, &writer, job.sound) == PF_OK && target->old_is_damaged &&
        parts->keeps_others) {
        pf_report_warning(
            target->report, (pf_place){.file = target->name},
            "the old cache was too damaged to read; only these maps are in the new one");
    }
    return writer.status;
}
