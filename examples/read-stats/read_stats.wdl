## A small pipeline that needs only bash and coreutils.

version 1.1

import "structs.wdl"
import "tasks.wdl"

workflow read_stats {
    meta {
        description: "Tabulates the reads and the GC content of some samples."
        outputs: {
            summary: "A table with a row for each sample.",
            shallow_samples: "The names of the samples that have too few reads.",
        }
    }

    parameter_meta {
        samples: "The samples to measure."
        min_reads: "A sample with fewer reads than this is shallow."
    }

    input {
        Array[Sample] samples
        Int min_reads = 3
    }

    scatter (sample in samples) {
        call tasks.measure_reads { input: fastq = sample.fastq }

        Int gc_percent = 100 * measure_reads.gc_bases / max(measure_reads.bases, 1)
        Array[String] row = [sample.name, "~{measure_reads.reads}", "~{gc_percent}"]

        if (measure_reads.reads < min_reads) {
            String shallow_sample = sample.name
        }
    }

    call tasks.write_table { input:
        rows = row,
        columns = ["sample", "reads", "gc_percent"],
    }

    output {
        File summary = write_table.table
        Array[String] shallow_samples = select_all(shallow_sample)
    }
}
