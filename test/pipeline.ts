/** A small repository with one of each kind of name, for the tests of the language server. */
export const PIPELINE = {
  "types.wdl": `version 1.1
## What was sequenced.
struct Sample {
    String id
    File? reads
}
`,
  "tools.wdl": `version 1.1
import "types.wdl"
task align {
    meta {
        description: "Aligns <b>reads</b> with \`bwa_mem\`."
        outputs: { bam: "The aligned reads" }
    }
    parameter_meta {
        sample: { description: "What to align", help: "One lane." }
        threads: "How many cores"
    }
    input {
        Int threads = 4
        Sample sample
    }
    command <<< bwa -t ~{threads} ~{sample.id} >>>
    output {
        File bam = "out.bam"
    }
}
`,
  "main.wdl": `version 1.1
import "tools.wdl"
workflow main {
    input {
        Array[Sample] samples
        Pair[Int, String] lane
    }
    scatter (sample in samples) {
        call tools.align { input: sample, threads = lane.left }
        String label = basename(align.bam)
    }
    output {
        Array[File] bams = align.bam
        Array[String] labels = label
    }
}
`,
  "other/single.wdl": `version 1.1
import "../tools.wdl" as lib alias Sample as Specimen
workflow single {
    Specimen one = { "id": "a" }
    call lib.align as first { input: sample = Specimen { id: one.id } }
}
`,
};
