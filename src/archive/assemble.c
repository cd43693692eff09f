/* Fills a new cache in a fixed order. */
#include "archive/assemble.h"

#include "archive/catalog.h"
#include "archive/statistics.h"
#include "archive/user_objects.h"
#include "archive/verify_map.h"
#include "base/text.h"
#include "cache/rows.h"

typedef struct assembler {
    const pf_hooks *hooks;
    const pf_assembly *parts;
    pf_publisher *publisher;
    pf_writer *writer;
    size_t planned_written;
    bool sound; /* no map that is kept has a fault */
} assembler;

static pf_status find_blob(const assembler *job, const pf_hash *id, pf_frame *frame,
                           pf_blob **data) {
    const pf_assembly *parts = job->parts;
    pf_status status =
        parts->staging ? pf_staging_read(parts->staging, id, frame, data) : PF_DAMAGED;
    for (size_t index = 0; status == PF_DAMAGED && index <= parts->source_count; index++) {
        pf_database *source =
            index < parts->source_count ? &parts->sources[index] : &job->publisher->old;
        status =
            source->handle ? pf_catalog_read_blob(job->hooks, source, id, frame, data) : status;
    }
    return status;
}

static void warn_of_loss(const assembler *job, const char *prefix, const char *name,
                         const char *suffix) {
    pf_report_warning(job->writer->report, (pf_place){.file = job->publisher->name},
                      "%s%s%s: damaged, and left out until it is baked again", prefix, name,
                      suffix);
}

static pf_status drop_damaged_tables(const assembler *job, pf_manifest *manifest) {
    for (size_t index = 0; index < manifest->artifact_count; index++) {
        pf_artifact *artifact = &manifest->artifacts[index];
        if (artifact->status == PF_OK) {
            artifact->status = find_blob(job, &artifact->blob_id, &(pf_frame){0}, NULL);
        }
        if (artifact->status == PF_DAMAGED) {
            warn_of_loss(job, "", pf_artifact_label(manifest, artifact).text, "");
        } else if (pf_system_failed(artifact->status)) {
            return artifact->status;
        }
    }
    return PF_OK;
}

static pf_status check_kept(assembler *job, pf_manifest *manifest) {
    pf_database *old = &job->publisher->old;
    if (old->sealed) {
        return PF_OK;
    }
    const pf_status status = pf_verify_kept_map(job->hooks, old, manifest, &job->sound);
    return status == PF_OK ? drop_damaged_tables(job, manifest) : status;
}

static pf_status write_map(const assembler *job, const pf_manifest *manifest) {
    pf_writer_add_manifest(job->writer, manifest);
    pf_statistics_write(job->writer, manifest);
    return job->writer->status;
}

static pf_status keep_map(assembler *job, const char *name) {
    pf_manifest manifest;
    pf_status status = pf_catalog_read(job->hooks, &job->publisher->old, name, &manifest);
    if (status == PF_OK) {
        status = check_kept(job, &manifest);
        status = status == PF_OK ? write_map(job, &manifest) : status;
    } else if (!pf_system_failed(status)) {
        warn_of_loss(job, "map '", name, "'");
        status = PF_OK;
    }
    pf_manifest_release(job->hooks, &manifest);
    return status;
}

/* Writes the planned maps up to `name`, or all for NULL. Returns whether one had that name. */
static bool write_planned(assembler *job, const char *name) {
    const pf_map_list *maps = job->parts->maps;
    int order = -1;
    while (order < 0 && job->planned_written < maps->count) {
        const pf_manifest *manifest = &maps->items[job->planned_written].manifest;
        order = name ? pf_name_compare(manifest->definition->name, name) : -1;
        if (order <= 0) {
            write_map(job, manifest);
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
    pf_database *old = &job->publisher->old;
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
    return pf_catalog_report(job->publisher->report, job->publisher->name, PF_IO_ERROR);
}

pf_status pf_assemble(pf_publisher *publisher, const pf_assembly *parts) {
    pf_writer writer;
    assembler job = {publisher->hooks, parts, publisher, &writer, .sound = true};
    if (pf_writer_create(publisher->new_path, publisher->report, &writer) == PF_OK) {
        const pf_status status = fill(&job);
        writer.status = writer.status == PF_OK ? status : writer.status;
    }
    if (pf_writer_commit(&writer) == PF_OK) {
        pf_user_objects_carry(publisher, &writer);
    }
    if (pf_writer_finish(publisher->hooks, &writer, job.sound) == PF_OK &&
        publisher->old_is_damaged && parts->keeps_others) {
        pf_report_warning(
            publisher->report, (pf_place){.file = publisher->name},
            "the old cache was too damaged to read; only these maps are in the new one");
    }
    return writer.status;
}
