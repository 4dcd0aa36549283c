## Preamble
version 1.3

struct Sample {
    meta { description: "ünïcödé 🧬" }
    String id
    Array[File]+? reads
}

enum Level[Int] { Low = 1, High = 0x10, }

task align {
    meta { tags: ["a", -1, 2.5e3, true, null, { nested: 'b' }] }
    parameter_meta { sample: "The sample" }
    input {
        Sample sample
        env String label = "x"  # trailing
        Directory? cache
        Level level = Level.Low
    }
    Map[String, Pair[Int, Float]] table = { "a": (1, 2.0 ** -2) }
    String note = <<<
        two ~{label}
        lines
    >>>
    command <<<
        echo "${HOME}" ~{sep=" " select_first([sample.reads, []])} \
            ~{if !defined(cache) && value(level) >= 2 then "-x" else '~{"-" + "y"}'}
    >>>
    output { Int code = task.return_code + table["a"].left % 2 }
    requirements { cpu: task.attempt + 1 }
    hints { inputs: input { sample.id: hints { short_task: true } } }
}

task old { command { echo ${1 + 1} } runtime { cpu: 1 } }

workflow main {
    input { Array[String] ids }
    scatter (id in ids) {
        Sample sample = Sample { id: id }
        if (id == "a") {
            call align { sample }
        } else if (id != "b") {
            call align { input: sample = object { id: "c" }, label = id }
        } else {
            call old as idle
        }
    }
    call old after align
    output { Array[Int?] codes = align.code }
}
