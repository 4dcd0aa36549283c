#@ except: MutableContainerTag -- any image with bash and coreutils gives the same

version 1.1

task measure_reads {
    meta {
        description: "Counts the reads and bases of a FASTQ file, and how many bases are G or C."
        outputs: {
            reads: "The number of reads.",
            bases: "The number of bases.",
            gc_bases: "The number of bases that are G or C.",
        }
    }

    parameter_meta {
        fastq: "An uncompressed FASTQ file with four lines to a read."
    }

    input {
        File fastq
    }

    command <<<
        set -euo pipefail

        paste - - - - < "~{fastq}" | cut -f 2 > sequences.txt
        wc -l < sequences.txt > reads.txt
        tr -d '\n' < sequences.txt | wc -c > bases.txt
        tr -cd 'GCgc' < sequences.txt | wc -c > gc_bases.txt
    >>>

    output {
        Int reads = read_int("reads.txt")
        Int bases = read_int("bases.txt")
        Int gc_bases = read_int("gc_bases.txt")
    }

    runtime {
        container: "ubuntu:24.04"
        memory: "256 MiB"
    }
}

task write_table {
    meta {
        description: "Writes rows as a sorted table with a header."
        outputs: {
            table: "The table, with tabs between its columns.",
        }
    }

    parameter_meta {
        rows: "The cells of each row."
        columns: "The names of the columns."
    }

    input {
        Array[Array[String]] rows
        Array[String] columns
    }

    command <<<
        set -euo pipefail

        cat "~{write_tsv([columns])}" > table.tsv
        sort "~{write_tsv(rows)}" >> table.tsv
    >>>

    output {
        File table = "table.tsv"
    }

    runtime {
        container: "ubuntu:24.04"
        memory: "256 MiB"
    }
}
