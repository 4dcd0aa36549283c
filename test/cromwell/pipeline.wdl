version 1.0

# A pipeline that Cromwell runs without containers, in this version and as draft-2.
workflow count_reads {
    input {
        Array[String] samples = ['a_R1.fq', "b_R2.fq",]
        String? lane
        Int threads = 2
        Boolean paired = true
    }

    String suffix = "_" + threads + '.txt'
    Map[String, Int] depths = {"a": 30, 'b': 60}

    scatter (index in range(length(samples))) {
        String stem = sub(samples[index], "_R[12]\\.fq$", "")
        call count { input: name = stem + suffix,
            depth = depths[stem] + 2 * threads, paired = paired }
    }

    if (paired && threads > 1 || defined(lane)) {
        call count as extra { input: name = "it's", depth = 1, paired = false }
    }

    output {
        Array[String] lines = count.line
        String? more = extra.line
        String last = samples[(length(samples) - 1)]
    }

    meta {
        description: "Counts reads."
    }
}

task count {
    input {
        Int depth
        String name
        Boolean paired
        Array[String] flags = ["-a", '-b']
        String? mode
    }
    String title = 'sample "' + name + "\""

    command {
      cat <<'END'
      ~{title} ~{sep=" " flags} ~{true="2" false='1' paired}
        ~{default="fast" mode} ~{"--mode " + mode} ~{depth * 2}
      END
    }

    runtime {
        maxRetries: 0
    }

    output {
        String line = read_string(stdout())
    }

    parameter_meta {
        name: "The sample's name."
        depth: "The depth."
    }
}
